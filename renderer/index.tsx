import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/floating.css";
import "./styles/layout.css";
import "./styles/sidebar.css";
import { render } from "solid-js/web";
import { App } from "./app.tsx";
import { type Feature, installFeatures } from "./feature.ts";

const features = import.meta.glob<Feature>("./features/*.{ts,tsx}", { eager: true, import: "default" });

// The everyday commands lead each menu that they share with another feature.
const { "./features/sketch.ts": sketch, ...others } = features;
installFeatures([sketch, ...Object.values(others)]);

render(() => <App />, document.getElementById("root")!);
