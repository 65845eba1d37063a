/** What a library's directive renders, where it draws its markup in code or wraps a web component. */
export interface LibraryDescription {
  package: string;
  classes: string[];
  /** In the form of the `elements` option. */
  template: string;
}

const NAMED = '[attr.aria-label]="ariaLabel" [attr.aria-labelledby]="ariaLabelledby"';
/** Ionic moves these attributes from the host to the control inside. */
const NAME_MOVED = '[attr.aria-label]="null" [attr.aria-labelledby]="null"';
const DISABLED = `[attr.disabled]="disabled || disabled === '' ? '' : null"`;

function describeIonic(classes: string[], template: string): LibraryDescription {
  return { package: '@ionic/angular', classes, template };
}

function describeIonicField(className: string, control: string): LibraryDescription {
  const label = '{{ label }}<ng-content select="[slot=label]" />';
  return describeIonic([className], `<ng-host ${NAME_MOVED}><label>${label}${control}</label><ng-content /></ng-host>`);
}

function describeIonicSwitch(className: string, role: string): LibraryDescription {
  return describeIonic(
    [className],
    `<ng-host role="${role}" aria-checked="false" tabindex="0"><ng-content /></ng-host>`,
  );
}

/** The tests library-plans and ionic-descriptions compare each with what the library renders. */
export const LIBRARY_DESCRIPTIONS: LibraryDescription[] = [
  {
    package: '@fortawesome/angular-fontawesome',
    classes: ['FaIconComponent', 'FaDuotoneIconComponent'],
    template: `<svg [attr.role]="a11yRole ?? 'img'" [attr.aria-hidden]="a11yRole ? null : 'true'"></svg>`,
  },
  { package: 'ngx-bootstrap-icons', classes: ['NgxBootstrapIconsLibComponent'], template: '<svg></svg>' },
  {
    package: 'lucide-angular',
    classes: ['LucideAngularComponent'],
    template: `<ng-host [attr.aria-hidden]="ariaHidden ?? (ariaLabel || ariaLabelledby || role || title ? null : 'true')"><svg></svg></ng-host>`,
  },
  {
    package: 'primeng',
    classes: ['ButtonDirective'],
    template:
      '@if (icon || buttonProps?.icon) {<span aria-hidden="true"></span>}<ng-content />' +
      '@if (label || buttonProps?.label; as text) {<span>{{ text }}</span>}',
  },
  describeIonic(['IonIcon'], '<ng-host role="img" />'),
  describeIonic(
    ['IonButton', 'IonFabButton'],
    `<ng-host ${NAME_MOVED}><ng-template #content><ng-content /></ng-template>` +
      `@if (href ?? routerLink; as target) {<a [attr.href]="target" ${NAMED}><ng-container *ngTemplateOutlet="content" /></a>}` +
      `@else {<button type="button" ${NAMED} ${DISABLED}><ng-container *ngTemplateOutlet="content" /></button>}</ng-host>`,
  ),
  describeIonicField(
    'IonInput',
    `<input [attr.type]="type ?? 'text'" [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}>`,
  ),
  describeIonicField('IonTextarea', `<textarea [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}></textarea>`),
  describeIonicSwitch('IonCheckbox', 'checkbox'),
  describeIonicSwitch('IonToggle', 'switch'),
  describeIonicSwitch('IonRadio', 'radio'),
  describeIonic(['IonRadioGroup'], '<ng-host role="radiogroup"><ng-content /></ng-host>'),
  describeIonic(
    ['IonSelect'],
    `<ng-host ${NAME_MOVED}><button type="button" aria-haspopup="dialog" [attr.aria-label]="ariaLabel" ${DISABLED}>` +
      '{{ label }}<ng-content select="[slot=label]" />{{ placeholder }}</button></ng-host>',
  ),
  describeIonic(
    ['IonRange'],
    `<ng-host ${NAME_MOVED}><label>{{ label }}<ng-content select="[slot=label]" /><input type="range" ${NAMED} ${DISABLED}></label><ng-content /></ng-host>`,
  ),
];

/** Directives that set whichever attributes a use passes through a `pt` input: https://primeng.org/passthrough */
export const ATTRIBUTE_PASSERS = [{ package: 'primeng', classes: ['Bind'] }];
