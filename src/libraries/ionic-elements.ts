import type { Description } from './library';

// What the web components of Ionic 8 and 9 render, as far as roles, names and focus go.

const CONTENT = '<ng-content />';
const LABEL = '{{ label }}<ng-content select="[slot=label]" />';
const NAMED = '[attr.aria-label]="ariaLabel" [attr.aria-labelledby]="ariaLabelledby"';
/** Ionic moves these attributes from the host to the control inside. */
const NAME_MOVED = '[attr.aria-label]="null" [attr.aria-labelledby]="null"';
const DISABLED = `[attr.disabled]="disabled || disabled === '' ? '' : null"`;
const IS_BUTTON = `button || button === ''`;

/** An overlay that its use gives no way to open never shows. */
const UNOPENED = `[attr.hidden]="isOpen === undefined && !trigger ? '' : null"`;

/** `names` lack the `Ion` that every class begins with. */
function describe(names: string, host: string, inside = CONTENT): Description {
  return { classes: names.split(/\s+/).map((name) => `Ion${name}`), template: `<ng-host ${host}>${inside}</ng-host>` };
}

function withRole(role: string, unless: string): string {
  return `[attr.role]="role ?? (${unless} ? null : '${role}')"`;
}

/** The content in a link if the use gives a target, or else in a button while `isButton` holds. */
function inLinkOrButton(isButton: string): string {
  const content = '<ng-container *ngTemplateOutlet="content" />';
  return (
    `<ng-template #content>${CONTENT}</ng-template>` +
    `@if (href ?? routerLink; as target) {<a [attr.href]="target" ${NAMED}>${content}</a>}` +
    `@else if (${isButton}) {<button type="button" ${NAMED} ${DISABLED}>${content}</button>} @else {${content}}`
  );
}

function inButton(label: string, inside = ''): string {
  return `<button type="button" [attr.aria-label]="ariaLabel || '${label}'" ${DISABLED}>${inside}</button>`;
}

function describeField(name: string, control: string): Description {
  return describe(name, NAME_MOVED, `<label>${LABEL}${control}</label>${CONTENT}`);
}

/** `htmlAttributes` can give an overlay any name. */
function describeDialog(name: string, title: string, role = `'dialog'`): Description {
  return describe(name, `${UNOPENED} [attr.role]="${role}" [attr.title]="htmlAttributes ? 'Dialog' : ${title}"`, '');
}

const PLAIN = `App Avatar Badge Breadcrumbs Buttons CardContent CardHeader Chip Col Fab FabList Grid InfiniteScroll ItemDivider
  ItemSliding Label ListHeader MenuToggle NavLink Note Picker Refresher Reorder ReorderGroup Row SegmentContent SegmentView
  SkeletonText SplitPane Text Thumbnail Title Toolbar`;

export const IONIC_ELEMENTS: Description[] = [
  describe(PLAIN, ''),
  // What these draw, no use can change.
  describe('Datetime DatetimeButton InputPasswordToggle', NAME_MOVED, `${inButton('Choose')}${CONTENT}`),
  describe('InfiniteScrollContent RefresherContent Toast', '', ''),
  describe('InputOtp', NAME_MOVED, `<input type="text" aria-label="Digit">${CONTENT}`),

  describe('Content', withRole('main', `$closest('ion-menu, ion-modal, ion-popover')`)),
  describe('Header', `[attr.role]="role ?? ($closest('ion-menu') ? 'none' : 'banner')"`),
  describe('Footer', 'role="contentinfo"'),
  describe('Menu', `role="navigation" [attr.aria-label]="ariaLabel || 'menu'"`),
  describe('CardTitle', 'role="heading" aria-level="2"'),
  describe('CardSubtitle', 'role="heading" aria-level="3"'),
  describe('AccordionGroup RippleEffect', 'role="presentation"'),
  describe(
    'Accordion',
    '',
    '<ng-content select="[slot=header]" /><div role="region"><ng-content select="[slot=content]" /></div>',
  ),
  describe('Backdrop', 'aria-hidden="true"'),
  describe('Icon', 'role="img"', ''),
  describe('Img', NAME_MOVED, '<img [attr.alt]="alt" [attr.src]="src ?? \'image\'">'),
  describe('Spinner ProgressBar', 'role="progressbar"', ''),

  describe('List', 'role="list"'),
  describe('ItemGroup', 'role="group"'),
  describe(
    'Item',
    `${NAME_MOVED} ${withRole('listitem', `!$closest('ion-list') || $closest('ion-radio-group')`)}`,
    inLinkOrButton(`${IS_BUTTON} || (slot === 'header' && $closest('ion-accordion'))`),
  ),
  describe('Card', NAME_MOVED, inLinkOrButton(IS_BUTTON)),
  describe('Breadcrumb', NAME_MOVED, inLinkOrButton('false')),
  describe('Button FabButton ItemOption', NAME_MOVED, inLinkOrButton('true')),
  describe('BackButton', NAME_MOVED, inButton('back')),
  describe('MenuButton', NAME_MOVED, inButton('menu', CONTENT)),

  describe('Segment TabBar', 'role="tablist"'),
  describe('SegmentButton', NAME_MOVED, `<button type="button" role="tab" ${NAMED} ${DISABLED}>${CONTENT}</button>`),
  describe('TabButton', NAME_MOVED, `<a role="tab" [attr.href]="href" ${NAMED}>${CONTENT}</a>`),
  describe('Tab', 'role="tabpanel"'),

  describeField('Input', `<input [attr.type]="type ?? 'text'" [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}>`),
  describeField('Textarea', `<textarea [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}></textarea>`),
  describeField('Range', `<input type="range" ${NAMED} ${DISABLED}>`),
  describe(
    'Searchbar',
    'role="search"',
    '<input type="search" aria-label="search text"><button type="button" aria-label="reset"></button>',
  ),
  describe('Checkbox', 'role="checkbox" aria-checked="false" tabindex="0"'),
  describe('Toggle', 'role="switch" aria-checked="false" tabindex="0"'),
  describe('Radio', 'role="radio" aria-checked="false" tabindex="0"'),
  describe('RadioGroup', 'role="radiogroup"'),
  describe(
    'Select',
    NAME_MOVED,
    `<button type="button" aria-haspopup="dialog" [attr.aria-label]="ariaLabel" ${DISABLED}>${LABEL}{{ placeholder }}</button>`,
  ),
  // A select reads its options' texts, and never shows the elements.
  describe('SelectOption', 'hidden'),
  describe(
    'PickerColumn',
    NAME_MOVED,
    `<div role="slider" tabindex="0" aria-valuenow="0" [attr.aria-label]="ariaLabel || 'Select a value'"></div>`,
  ),
  describe('PickerColumnOption', NAME_MOVED, `<div role="button" ${NAMED}>${CONTENT}</div>`),

  describeDialog('ActionSheet', 'header'),
  describeDialog('Alert', 'header ?? subHeader', `buttons || inputs ? 'alertdialog' : 'alert'`),
  describeDialog('Loading', 'message'),
  describe(
    'Modal',
    `${UNOPENED} ${NAME_MOVED}`,
    `<div role="dialog" [attr.title]="htmlAttributes && 'Dialog'" [attr.aria-label]="ariaLabel">${CONTENT}</div>`,
  ),
];
