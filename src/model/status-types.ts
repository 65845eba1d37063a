/** Members that all follow from one status, so that they cannot vary freely. */
export interface StatusGroup {
  statuses: string[];
  /** The member that has the status itself. */
  member?: string;
  /** For each flag: the statuses in which it is true. */
  flags: Record<string, string[]>;
  /** For each member that may be truthy in some statuses only: those, and the value that it has in the others. */
  limited?: Record<string, { statuses: string[]; otherwise: null | false | undefined }>;
}

/** One of Angular's own types, with what it guarantees. */
export interface StatusType {
  package: string;
  /** A member by whose declaration the type is recognised. */
  marker: string;
  /** Its members are read by calling them. */
  hasSignals: boolean;
  groups: StatusGroup[];
}

export type StatusTypeName = 'control' | 'field' | 'resource';

function opposites(one: string, other: string): StatusGroup {
  return { statuses: [one, other], flags: { [one]: [one], [other]: [other] } };
}

const WITHOUT_ERROR = ['idle', 'loading', 'reloading', 'resolved', 'local'];

export const STATUS_TYPES: Record<StatusTypeName, StatusType> = {
  // https://angular.dev/api/forms/AbstractControl
  control: {
    package: '@angular/forms',
    marker: 'pristine',
    hasSignals: false,
    groups: [
      {
        statuses: ['VALID', 'INVALID', 'PENDING', 'DISABLED'],
        member: 'status',
        flags: {
          valid: ['VALID'],
          invalid: ['INVALID'],
          pending: ['PENDING'],
          disabled: ['DISABLED'],
          enabled: ['VALID', 'INVALID', 'PENDING'],
        },
        limited: { errors: { statuses: ['INVALID', 'PENDING'], otherwise: null } },
      },
      opposites('touched', 'untouched'),
      opposites('dirty', 'pristine'),
    ],
  },
  // https://angular.dev/api/forms/signals/FieldState
  field: {
    package: '@angular/forms',
    marker: 'errorSummary',
    hasSignals: true,
    groups: [
      {
        statuses: ['valid', 'invalid', 'unknown'],
        flags: { valid: ['valid'], invalid: ['invalid'] },
        limited: { pending: { statuses: ['invalid', 'unknown'], otherwise: false } },
      },
    ],
  },
  // https://angular.dev/api/core/Resource
  resource: {
    package: '@angular/core',
    marker: 'hasValue',
    hasSignals: true,
    groups: [
      {
        statuses: [...WITHOUT_ERROR, 'error'],
        member: 'status',
        flags: { isLoading: ['loading', 'reloading'] },
        limited: {
          // It keeps its error while it loads again.
          error: { statuses: ['error', 'loading', 'reloading'], otherwise: undefined },
          hasValue: { statuses: WITHOUT_ERROR, otherwise: false },
        },
      },
      {
        statuses: ['failed', 'sound'],
        flags: {},
        limited: {
          error: { statuses: ['failed'], otherwise: undefined },
          hasValue: { statuses: ['sound'], otherwise: false },
          value: { statuses: ['sound'], otherwise: undefined },
        },
      },
    ],
  },
};

/** The directives of @angular/forms have the status of their control. */
export const CONTROL_EXPORTS = ['ngModel', 'ngForm', 'ngModelGroup'];
