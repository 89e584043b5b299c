import { createPreference, type Preference } from "../state/preferences.ts";

function setting<T>(name: string, initial: T): Preference<T> {
  return createPreference(`instruments.${name}`, initial);
}

export const INSTRUMENTS_PANEL = "instruments";

export const [scope, setScope] = setting<"selection" | "view">("scope", "selection");
export const [showsComb, setShowsComb] = setting("comb", false);
/** The comb is 2 to this power times its automatic size. */
export const [combScale, setCombScale] = setting("combScale", 0);
export const [showsInflections, setShowsInflections] = setting("inflections", false);
export const [showsLeastRadius, setShowsLeastRadius] = setting("leastRadius", false);
export const [warnsOfRadius, setWarnsOfRadius] = setting("radiusWarning", false);
export const [warningRadius, setWarningRadius] = setting("warningRadius", 3);
export const [showsJoints, setShowsJoints] = setting("joints", false);
export const [showsCircle, setShowsCircle] = setting("osculatingCircle", true);
export const [showsConstruction, setShowsConstruction] = setting("construction", false);
export const [plotScale, setPlotScale] = setting<"linear" | "root">("plotScale", "linear");
