import { readFileSync } from "node:fs";
import { test } from "./support/sketcher.ts";
for (const colorScheme of ["light","dark"] as const) test.describe(colorScheme,()=>{ test.use({colorScheme});
test("shots", async ({sketcher:s, app})=>{
 const shot=async n=>{await s.painted(); await app.page.screenshot({path:`/tmp/cons/${n}-${colorScheme}.png`})};
 app.write("e.batten", readFileSync(`examples/${colorScheme=="light"?"plate":"cam"}.batten`)); await app.open("e.batten"); await s.showPanel("Constraints"); await shot("a");
 if (colorScheme=="light"){ await s.press("d"); await s.clicks([10,10],[110,10],[60,25]); await s.type("90"); await shot("b");}
 else { await s.press("l"); await s.click([0,0]); await s.move([40,0]); await shot("b"); }
})});
