// Under the POSIX locale Chromium gives its language as "en-US@posix", which Intl refuses. Kobalte hands it to Intl as
// it loads, so this is a plain script, which runs before any module.
try {
  new Intl.Locale(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en-US" });
}
