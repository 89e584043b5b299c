import { LIMITS } from "../limits.ts";
import { FormulaError, type Stretch } from "./error.ts";
import { type BinaryName, isBinaryFunction, isUnaryFunction, type UnaryName } from "./operations.ts";
import { readToken, type Token } from "./tokens.ts";

export interface NameStep extends Stretch {
  readonly type: "name";
  readonly name: string;
}

export type Step =
  | { readonly type: "number"; readonly value: number }
  | NameStep
  | { readonly type: "unary"; readonly name: UnaryName }
  | { readonly type: "binary"; readonly name: BinaryName }
  | { readonly type: "unit"; readonly name: string };

/** A formula in postfix order, so that evaluating a long one needs no recursion. */
export type Formula = readonly Step[];

const SUPERSCRIPTS = new Map([
  ["²", 2],
  ["³", 3],
]);

/** Recursive descent: sum, product, signed, power, atom. */
class Parser {
  readonly steps: Step[] = [];
  readonly #source: string;
  readonly #isUnit: (name: string) => boolean;
  #token: Token;
  #depth = 0;
  #openCalls = 0;

  constructor(source: string, isUnit: (name: string) => boolean) {
    this.#source = source;
    this.#isUnit = isUnit;
    this.#token = readToken(source, 0, true);
    if (this.#token.type === "end") throw new FormulaError("a number or a formula is needed", this.#token);
    this.#sum();
    this.#expectEnd();
  }

  #take(): Token {
    const taken = this.#token;
    this.#token = readToken(this.#source, taken.to, this.#openCalls === 0);
    return taken;
  }

  #sees(...signs: string[]): boolean {
    return this.#token.type === "sign" && signs.includes(this.#token.text);
  }

  #unexpected(): FormulaError {
    const { type, text } = this.#token;
    if (text === ")") return new FormulaError("this bracket was never opened", this.#token);
    const lacksOperator = type !== "sign" || text === "(";
    const reason = lacksOperator ? `an operator such as * is missing before "${text}"` : `"${text}" cannot stand here`;
    return new FormulaError(reason, this.#token);
  }

  #expectEnd(): void {
    if (this.#token.type !== "end") throw this.#unexpected();
  }

  #close(opening: Token): void {
    if (this.#token.type === "end") throw new FormulaError("this bracket is never closed", opening);
    if (!this.#sees(")")) throw this.#unexpected();
    this.#take();
  }

  #nested(parse: () => void): void {
    if (++this.#depth > LIMITS.nesting) {
      throw new FormulaError(`the formula is nested deeper than the limit of ${LIMITS.nesting}`, this.#token);
    }
    parse();
    this.#depth--;
  }

  #sum(): void {
    this.#product();
    while (this.#sees("+", "-")) {
      const name = this.#take().text as BinaryName;
      this.#product();
      this.steps.push({ type: "binary", name });
    }
  }

  #unit(): Step[] {
    const name = this.#token.text.toLowerCase();
    if (!this.#isUnit(name)) return [];
    this.#take();
    return [{ type: "unit", name }];
  }

  #product(): void {
    this.#signed();
    let hasUnit = this.steps.length < this.steps.push(...this.#unit());
    while (this.#sees("*", "/")) {
      const operator: Step = { type: "binary", name: this.#take().text as BinaryName };
      this.#signed();
      const unit = this.#unit();
      // The first unit of a product belongs to all before it: 1/2 in is half an inch.
      this.steps.push(...(hasUnit ? [...unit, operator] : [operator, ...unit]));
      hasUnit ||= unit.length > 0;
    }
  }

  #signed(): void {
    let negative = false;
    while (this.#sees("+", "-")) if (this.#take().text === "-") negative = !negative;
    this.#power();
    if (negative) this.steps.push({ type: "unary", name: "negate" });
  }

  #power(): void {
    this.#atom();
    if (this.#sees(...SUPERSCRIPTS.keys())) {
      this.steps.push({ type: "number", value: SUPERSCRIPTS.get(this.#take().text)! }, { type: "binary", name: "^" });
    } else if (this.#sees("^")) {
      this.#take();
      this.#nested(() => this.#signed());
      this.steps.push({ type: "binary", name: "^" });
    }
  }

  #atom(): void {
    const token = this.#token;
    if (token.type === "end") throw new FormulaError("a value is missing at the end", token);
    if (token.type === "sign" && token.text !== "(") {
      throw new FormulaError(`a value is missing before "${token.text}"`, token);
    }
    this.#take();
    if (token.type === "number") {
      this.steps.push({ type: "number", value: token.value });
    } else if (token.type === "sign") {
      this.#nested(() => this.#sum());
      this.#close(token);
    } else if (this.#sees("(")) {
      this.#call(token);
    } else {
      this.steps.push({ type: "name", name: token.text, from: token.from, to: token.to });
    }
  }

  #call(called: Token): void {
    const name = called.text.toLowerCase();
    if (!isUnaryFunction(name) && !isBinaryFunction(name)) {
      throw new FormulaError(`"${called.text}" is not a function`, called);
    }
    this.#openCalls++;
    const opening = this.#take();
    this.#nested(() => this.#sum());
    let count = 1;
    for (; this.#sees(","); count++) {
      this.#take();
      this.#nested(() => this.#sum());
      if (isBinaryFunction(name)) this.steps.push({ type: "binary", name });
    }
    this.#openCalls--;
    this.#close(opening);
    if (isUnaryFunction(name)) {
      if (count !== 1) throw new FormulaError(`${name} takes one value`, called);
      this.steps.push({ type: "unary", name });
    } else if (name === "atan2" ? count !== 2 : count < 2) {
      throw new FormulaError(`${name} takes two values${name === "atan2" ? "" : " or more"}`, called);
    }
  }
}

/** Throws a FormulaError. Units may follow a value only if `isUnit` knows them, by their lower-case names. */
export function parseFormula(source: string, isUnit: (name: string) => boolean = () => false): Formula {
  return new Parser(source, isUnit).steps;
}

/** Each use of a name that is not a function's. */
export function namesIn(formula: Formula): NameStep[] {
  return formula.filter((step) => step.type === "name");
}

/** The same text with each use of these names replaced. */
export function replaceNames(
  source: string,
  replacements: ReadonlyMap<string, string>,
  parsed = parseFormula(source),
): string {
  return namesIn(parsed).reduceRight(
    (text, { name, from, to }) => text.slice(0, from) + (replacements.get(name) ?? name) + text.slice(to),
    source,
  );
}
