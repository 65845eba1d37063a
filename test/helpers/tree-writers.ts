/** A member that a click writes. Every write can be repeated, so its value after any number of clicks is known. */
export interface Writer {
  members: string;
  /** The statement of the handler. */
  handler: string;
  /** A condition that reads the member. */
  read: string;
  /** What a use can bind to it. */
  input: 'flag' | 'record' | 'list';
  /** What the click leaves, by the end of a symbol's label. */
  final: Record<string, unknown>;
  /** The handler stands on the use, and reaches the member through this reference variable. */
  reference?: string;
}

function flag(v: string, handler: string, more = ''): Writer {
  return { members: `@Input() ${v} = false; ${more}`, handler, read: v, input: 'flag', final: { [v]: true } };
}

function signal(v: string, handler: string, more = ''): Writer {
  const members = `${v} = signal(false); @Input('${v}') set ${v}In(value: any) { this.${v}.set(value); } ${more}`;
  return { members, handler, read: `${v}()`, input: 'flag', final: { [`${v}()`]: true } };
}

function record(v: string, handler: string, more = ''): Writer {
  const members = `@Input() ${v}: any = { on: false }; ${more}`;
  return { members, handler, read: `${v}.on`, input: 'record', final: { [`${v}.on`]: true } };
}

function list(v: string, handler: string, more = ''): Writer {
  const members = `@Input() ${v} = ['q', 'p']; ${more}`;
  return { members, handler, read: `${v}[0] === 'p'`, input: 'list', final: { [v]: ['p', 'q'] } };
}

/** By the way in which the member is written. */
export const WRITERS: Record<string, (v: string) => Writer> = {
  assignment: (v) => flag(v, `${v} = true`),
  argument: (v) => flag(v, `${v}Sent.emit(${v} = true)`, `${v}Sent = new EventEmitter();`),
  chain: (v) => flag(v, `${v}Other = ${v} = true`, `${v}Other = false;`),
  condition: (v) => flag(v, `(${v} = true) && ${v}Other`, `${v}Other = false;`),
  callback: (v) => flag(v, `${v}Go()`, `${v}Go() { [1].map(() => (this.${v} = true)); }`),
  pattern: (v) => flag(v, `${v}Go()`, `${v}Go() { ({ on: this.${v} } = { on: true }); }`),
  self: (v) => flag(v, `${v}Go()`, `${v}Go() { const self = this; self.${v} = true; }`),
  reference: (v) => ({ ...flag(v, `${v}Ref.${v} = true`), reference: `${v}Ref` }),
  arrow: (v) => signal(v, `${v}Run(() => ${v}.set(true))`, `${v}Run(task: any) { task(); }`),
  signal: (v) => signal(v, `${v}Set(${v})`, `${v}Set(given: any) { given.set(true); }`),
  linked: (v) => ({
    ...flag(`${v}Start`, `${v}.set(true)`),
    members: `@Input('${v}') ${v}Start = false; ${v} = linkedSignal(() => this.${v}Start);`,
    read: `${v}()`,
    final: { [`${v}()`]: true },
  }),
  property: (v) => record(v, `${v}.on = true`),
  parameter: (v) => record(v, `${v}Go(${v})`, `${v}Go(given: any) { given.on = true; }`),
  sort: (v) => list(v, `${v}Go()`, `${v}Go() { this.${v}.sort(); }`),
  alias: (v) => list(v, `${v}Go()`, `${v}Go() { const all = this.${v}; if (all[0] === 'q') all.reverse(); }`),
};
