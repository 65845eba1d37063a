import type { Description, LibraryProfile } from './library';

const NAMED = '[attr.aria-label]="ariaLabel" [attr.aria-labelledby]="ariaLabelledby"';
/** Ionic moves these attributes from the host to the control inside. */
const NAME_MOVED = '[attr.aria-label]="null" [attr.aria-labelledby]="null"';
const DISABLED = `[attr.disabled]="disabled || disabled === '' ? '' : null"`;

function describe(classes: string[], template: string): Description {
  return { classes, template };
}

function describeField(className: string, control: string): Description {
  const label = '{{ label }}<ng-content select="[slot=label]" />';
  return describe([className], `<ng-host ${NAME_MOVED}><label>${label}${control}</label><ng-content /></ng-host>`);
}

function describeSwitch(className: string, role: string): Description {
  return describe([className], `<ng-host role="${role}" aria-checked="false" tabindex="0"><ng-content /></ng-host>`);
}

const descriptions = [
  describe(['IonIcon'], '<ng-host role="img" />'),
  describe(
    ['IonButton', 'IonFabButton'],
    `<ng-host ${NAME_MOVED}><ng-template #content><ng-content /></ng-template>` +
      `@if (href ?? routerLink; as target) {<a [attr.href]="target" ${NAMED}><ng-container *ngTemplateOutlet="content" /></a>}` +
      `@else {<button type="button" ${NAMED} ${DISABLED}><ng-container *ngTemplateOutlet="content" /></button>}</ng-host>`,
  ),
  describeField(
    'IonInput',
    `<input [attr.type]="type ?? 'text'" [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}>`,
  ),
  describeField('IonTextarea', `<textarea [attr.placeholder]="placeholder" ${NAMED} ${DISABLED}></textarea>`),
  describeSwitch('IonCheckbox', 'checkbox'),
  describeSwitch('IonToggle', 'switch'),
  describeSwitch('IonRadio', 'radio'),
  describe(['IonRadioGroup'], '<ng-host role="radiogroup"><ng-content /></ng-host>'),
  describe(
    ['IonSelect'],
    `<ng-host ${NAME_MOVED}><button type="button" aria-haspopup="dialog" [attr.aria-label]="ariaLabel" ${DISABLED}>` +
      '{{ label }}<ng-content select="[slot=label]" />{{ placeholder }}</button></ng-host>',
  ),
  describe(
    ['IonRange'],
    `<ng-host ${NAME_MOVED}><label>{{ label }}<ng-content select="[slot=label]" /><input type="range" ${NAMED} ${DISABLED}></label><ng-content /></ng-host>`,
  ),
];

export const ionic: LibraryProfile = {
  package: '@ionic/angular',
  descriptions,
  // Stencil writes this on the wrappers of any library that is built with it.
  webComponentDecorator: 'ProxyCmp',
  hidingClasses: ['ion-hide'],
};
