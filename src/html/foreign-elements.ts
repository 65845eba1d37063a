import { ELEMENTS } from './spec-data';

/** https://www.w3.org/TR/MathML3/appendixi.html, for presentation and semantics. */
const MATHML = `math annotation annotation-xml maction maligngroup malignmark menclose merror mfenced mfrac mglyph mi
  mlabeledtr mlongdiv mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms mscarries mscarry msgroup
  msline mspace msqrt msrow mstack mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`;

/** The names of the elements of SVG and MathML, in their own case. */
export const FOREIGN_ELEMENTS: Readonly<Record<'svg' | 'math', ReadonlySet<string>>> = {
  svg: new Set([...ELEMENTS.keys()].flatMap((name) => (name.startsWith('svg:') ? name.slice('svg:'.length) : []))),
  math: new Set(MATHML.split(/\s+/)),
};
