// The variants of a component repeat each other. On disk each distinct piece of their HTML, and each condition, is
// stored once, so a data file grows with its template and not with the template times its variants.
import type { ComponentDetail, Evidence, Range, VariantDetail } from '../../model/viewer-data';
import { Numbering } from '../../support/numbering';

/** Indexes in which a negative number stands for that many more, counting up: `[3, -2]` is `[3, 4, 5]`. */
type Runs = number[];

/** HTML from one start tag up to the next. The numbers are as in `VariantDetail`, with offsets from the piece's start. */
type Piece = [html: string, tagEnd?: number, element?: number, ...unknowns: number[]];

interface PackedVariant extends Pick<VariantDetail, 'file' | 'fragmentLine'> {
  when: Runs;
  pieces: Runs;
  off: Runs;
}

interface PackedEvidence extends Omit<Evidence, 'result'> {
  result?: { pieces: Runs; mark: Range };
}

export interface PackedDetail extends Omit<ComponentDetail, 'variants' | 'evidence'> {
  pieces: Piece[];
  conditions: string[];
  variants: PackedVariant[];
  evidence: PackedEvidence[];
}

function packRuns(indexes: number[]): Runs {
  const runs: Runs = [];
  let previous = NaN;
  for (const index of indexes) {
    const last = runs.at(-1) ?? 0;
    if (index !== previous + 1) runs.push(index);
    else if (last < 0) runs[runs.length - 1] = last - 1;
    else runs.push(-1);
    previous = index;
  }
  return runs;
}

function unpackRuns(runs: Runs): number[] {
  return runs.flatMap((value, at) =>
    value >= 0 ? value : Array.from({ length: -value }, (_, step) => runs[at - 1]! + step + 1),
  );
}

function splitVariant({ html, map, unknowns }: VariantDetail): Piece[] {
  const pieces: Piece[] = [];
  let next = 0;
  // The first piece is what stands before the first element.
  for (let at = -3; at < map.length; at += 3) {
    const [start, end] = [map[at] ?? 0, map[at + 3] ?? html.length];
    const piece: Piece = [html.slice(start, end), (map[at + 1] ?? 0) - start, map[at + 2] ?? -1];
    for (; next < unknowns.length && (unknowns[next]! < end || at + 3 === map.length); next += 3) {
      piece.push(unknowns[next]! - start, unknowns[next + 1]! - start, unknowns[next + 2]!);
    }
    pieces.push(piece);
  }
  return pieces;
}

function joinPieces(pieces: Piece[]): Pick<VariantDetail, 'html' | 'map' | 'unknowns'> {
  const joined = { html: '', map: [] as number[], unknowns: [] as number[] };
  for (const [html, tagEnd = 0, element = -1, ...unknowns] of pieces) {
    const start = joined.html.length;
    if (element >= 0) joined.map.push(start, start + tagEnd, element);
    joined.unknowns.push(...unknowns.map((value, at) => (at % 3 === 2 ? value : start + value)));
    joined.html += html;
  }
  return joined;
}

export function packDetail({ variants, evidence, ...rest }: ComponentDetail): PackedDetail {
  const pieces: Piece[] = [];
  const conditions = new Numbering<string, string>();
  const indexesByHtml = new Map<string, number[]>();
  /** Evidence needs only the HTML, so any piece with that HTML serves it. */
  const addPiece = (piece: Piece): number => {
    const rivals = indexesByHtml.get(piece[0]) ?? [];
    const known = rivals.find(
      (index) =>
        piece.length === 1 ||
        (pieces[index]!.length === piece.length && pieces[index]!.every((part, at) => at === 0 || part === piece[at])),
    );
    if (known !== undefined) return known;
    indexesByHtml.set(piece[0], [pieces.length, ...rivals]);
    return pieces.push(piece) - 1;
  };
  const packedVariants = variants.map((variant) => ({
    file: variant.file,
    fragmentLine: variant.fragmentLine,
    when: packRuns(variant.when.map((condition) => conditions.add(condition, condition))),
    pieces: packRuns(splitVariant(variant).map(addPiece)),
    off: packRuns(variant.off),
  }));
  const packedEvidence = evidence.map(({ result, ...others }) => ({
    ...others,
    result: result && {
      pieces: packRuns(result.html.split(/(?=<[^/])/).map((html) => addPiece([html]))),
      mark: result.mark,
    },
  }));
  return { ...rest, pieces, conditions: conditions.items, variants: packedVariants, evidence: packedEvidence };
}

export function unpackDetail({ pieces, conditions, variants, evidence, ...rest }: PackedDetail): ComponentDetail {
  const join = (runs: Runs): ReturnType<typeof joinPieces> => joinPieces(unpackRuns(runs).map((at) => pieces[at]!));
  return {
    ...rest,
    variants: variants.map((variant) => ({
      file: variant.file,
      fragmentLine: variant.fragmentLine,
      when: unpackRuns(variant.when).map((at) => conditions[at]!),
      off: unpackRuns(variant.off),
      ...join(variant.pieces),
    })),
    evidence: evidence.map(({ result, ...others }) => ({
      ...others,
      result: result && { html: join(result.pieces).html, mark: result.mark },
    })),
  };
}
