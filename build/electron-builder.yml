# `npm run dist` stages the built app in dist/app and packages it for the system it runs on.
appId: app.batten.sketcher
productName: Batten
copyright: MIT licence
directories:
  app: dist/app
  output: dist
  buildResources: build
files:
  - "**"
  - "!node_modules"
npmRebuild: false
# The solver is LGPL, so it stays a file that a user can replace.
asarUnpack:
  - "**/*.wasm"
extraResources:
  - LICENSE
  - from: out/THIRD-PARTY-LICENCES.txt
    to: THIRD-PARTY-LICENCES.txt
fileAssociations:
  - ext: batten
    name: Batten drawing
    description: Batten drawing
    mimeType: application/x-batten
    role: Editor
win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder registers a file association only in an install for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
linux:
  target: AppImage
  category: Graphics
  syncDesktopName: true
  synopsis: CAD sketcher for curves
