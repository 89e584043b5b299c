import type { Icon } from "../commands/command.ts";

/** An icon in Lucide's manner: path data on a 24 × 24 grid, and dots as x, y, x, y, … */
export function iconOf(path: string, dots: readonly number[] = []): Icon {
  const dotPath = dots.map((value, i) => (i % 2 === 0 ? `M${value}` : `${value}h0`)).join(" ");
  return (props) => (
    <svg
      class="icon"
      width={props.size ?? 24}
      height={props.size ?? 24}
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d={path} />
      <path d={dotPath} stroke-width="4.2" />
    </svg>
  );
}
