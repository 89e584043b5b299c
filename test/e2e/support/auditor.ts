import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, type Sketcher } from "./sketcher.ts";

/** Runs axe on each state of the window that shows a kind of element it has not yet seen, and gathers grave faults. */
export function auditor(sketcher: Sketcher) {
  const seen = new Set<string>();
  const faults = new Map<string, string>();
  const kindsOfElement = (page: Page) =>
    page.locator("body :not(svg, svg *)").evaluateAll((elements) =>
      elements.map((element) => {
        const label = element.ariaLabel ?? (element as HTMLInputElement).labels?.[0]?.textContent ?? "";
        return [element.tagName, element.className, element.role, label.replace(/\d+/g, "")].join();
      }),
    );

  async function audit(state: string) {
    const { page } = sketcher;
    await sketcher.painted();
    const before = seen.size;
    for (const kind of await kindsOfElement(page)) seen.add(kind);
    if (seen.size === before) return;
    // Text that is fading in has too little contrast.
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    for (const { id, impact, nodes } of violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      for (const { html, failureSummary } of nodes) {
        const key = `${id} ${html.slice(0, 160).replace(/\d+/g, "#")}`;
        if (!faults.has(key)) faults.set(key, `${state}: ${key} ${failureSummary?.split("\n")[1]}`);
      }
    }
  }
  return { audit, expectNoFault: () => expect([...faults.values()]).toEqual([]) };
}
