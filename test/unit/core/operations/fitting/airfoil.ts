/** From the trailing edge round the nose and back, at a chord of 1, rounded to four decimals. */
export function naca0012(count: number, spacing = (u: number) => (1 - Math.cos(Math.PI * u)) / 2, last = 0.1015) {
  return Array.from({ length: count }, (_, i) => {
    const u = (2 * i) / (count - 1) - 1;
    const x = spacing(Math.abs(u));
    const y = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - last * x ** 4);
    return [x, -Math.sign(u) * y].map((value) => Number(value.toFixed(4)) + 0);
  });
}
