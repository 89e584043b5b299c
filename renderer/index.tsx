import { render } from "solid-js/web";

render(() => <h1>Batten</h1>, document.getElementById("root")!);
