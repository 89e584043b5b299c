import { Tabs } from "@kobalte/core/tabs";
import { For, type JSX } from "solid-js";
import { Guarded } from "../controls/guarded.tsx";
import { contributions } from "../feature.ts";
import { activePanel, showPanel } from "../state/panels.ts";
import { Layers } from "./layers.tsx";

/** The open tab shows its title, the others their icons. The layers stay in sight below all of them. */
export function Sidebar(): JSX.Element {
  const panels = contributions("panels")
    .flat()
    .sort((a, b) => a.order - b.order);
  return (
    <aside class="sidebar" aria-label="Panels">
      <Tabs class="tabs" value={activePanel()} onChange={showPanel}>
        <Tabs.List class="tab-list" aria-label="Panels">
          <For each={panels}>
            {(panel) => (
              <Tabs.Trigger value={panel.id} aria-label={panel.title} title={panel.title}>
                <panel.icon size={16} />
                <span>{panel.title}</span>
              </Tabs.Trigger>
            )}
          </For>
        </Tabs.List>
        <For each={panels}>
          {(panel) => (
            <Tabs.Content class="tab-panel" value={panel.id}>
              <Guarded View={panel.View} />
            </Tabs.Content>
          )}
        </For>
      </Tabs>
      <Guarded View={Layers} />
    </aside>
  );
}
