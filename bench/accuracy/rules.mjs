// Which of axe-core's rules are run, and which of our rules report the same defect.
import axe from 'axe-core';

const words = (text) => text.trim().split(/\s+/);

export const AXE_VERSION = axe.version;

const LEFT_OUT_BY_ID = {
  'need layout or colour': words(`
    avoid-inline-spacing color-contrast color-contrast-enhanced css-orientation-lock link-in-text-block p-as-heading
    scrollable-region-focusable target-size`),
  'need the content of a frame or of media': words(
    'audio-caption frame-focusable-content frame-tested no-autoplay-audio video-caption',
  ),
};

/** axe-core has retired these. They are run because nothing else judges our findings of duplicate ids. */
const RETIRED_BUT_RUN = ['duplicate-id', 'duplicate-id-active'];

function findReasonToLeaveOut({ ruleId, tags, enabled }) {
  const [reason] = Object.entries(LEFT_OUT_BY_ID).find(([, ids]) => ids.includes(ruleId)) ?? [];
  const isOff = enabled === false || tags.some((tag) => /^(experimental|deprecated|wcag2aaa)$/.test(tag));
  return reason ?? (isOff && !RETIRED_BUT_RUN.includes(ruleId) ? 'are off by default in axe-core' : undefined);
}

const ALL = axe.getRules().map((rule) => ({ ...rule, reason: findReasonToLeaveOut(rule) }));

export const RUN_RULES = ALL.filter(({ reason }) => !reason).map(({ ruleId }) => ruleId);

export const LEFT_OUT = [...new Set(ALL.flatMap(({ reason }) => reason ?? []))].map((reason) => ({
  reason,
  rules: ALL.filter((rule) => rule.reason === reason).map(({ ruleId }) => ruleId),
}));

const WCAG = new Set(ALL.filter(({ tags }) => tags.some((tag) => /^wcag2\d?aa?$/.test(tag))).map((one) => one.ruleId));

/** Whether a rule of axe-core tests WCAG A or AA. Only those make the headline figure. */
export function isWcagRule(rule) {
  return WCAG.has(rule);
}

/**
 * `name`: the defect is a missing name.
 * `pair`: it takes two elements, and axe-core may blame the one where we blame the other.
 * `inner`: our rules that report it at an image or a title inside the faulted element.
 */
const COUNTERPARTS = [
  { axe: 'button-name input-button-name summary-name', ours: 'text-content', name: true, inner: 'wcag/h37' },
  { axe: 'link-name', ours: 'wcag/h30', name: true, inner: 'wcag/h37' },
  { axe: 'image-alt', ours: 'wcag/h37', name: true },
  { axe: 'input-image-alt', ours: 'wcag/h36', name: true },
  { axe: 'area-alt', ours: 'area-alt', name: true },
  { axe: 'label select-name', ours: 'control-name', name: true },
  { axe: 'empty-heading', ours: 'empty-heading', name: true, inner: 'wcag/h37' },
  { axe: 'frame-title', ours: 'element-required-attributes', name: true },
  { axe: 'empty-table-header', ours: 'empty-table-header', name: true },
  {
    // These go by the role, and we by the tag where that needs a name too.
    axe: `aria-command-name aria-dialog-name aria-input-field-name aria-meter-name aria-progressbar-name aria-tab-name
      aria-toggle-field-name aria-tooltip-name aria-treeitem-name object-alt role-img-alt svg-img-alt`,
    ours: 'accessible-name control-name text-content wcag/h30',
    name: true,
    inner: 'wcag/h37',
  },
  { axe: 'image-redundant-alt', ours: 'redundant-alt' },
  { axe: 'label-content-name-mismatch', ours: 'label-in-name' },
  { axe: 'form-field-multiple-labels', ours: 'multiple-labeled-controls', pair: true },
  {
    axe: `aria-allowed-attr aria-braille-equivalent aria-conditional-attr aria-prohibited-attr aria-required-attr
      aria-valid-attr`,
    ours: 'aria-attribute aria-label-misuse',
  },
  { axe: 'aria-valid-attr-value', ours: 'aria-attribute dangling-reference' },
  { axe: 'aria-roles aria-deprecated-role', ours: 'unknown-role no-abstract-role' },
  { axe: 'aria-allowed-role presentation-role-conflict', ours: 'role-not-allowed' },
  { axe: 'aria-required-children aria-required-parent', ours: 'aria-context', pair: true },
  {
    axe: 'definition-list dlitem list listitem',
    ours: `aria-context element-permitted-content element-permitted-order element-permitted-parent
      element-required-ancestor element-structure text-not-permitted`,
    pair: true,
  },
  // One finding stands for all that is wrong with a nesting, under the first of these rules.
  { axe: 'nested-interactive', ours: 'nested-interactive browser-repair element-permitted-content', pair: true },
  { axe: 'aria-hidden-focus aria-hidden-body', ours: 'hidden-focusable aria-hidden-body', pair: true },
  { axe: 'duplicate-id duplicate-id-active duplicate-id-aria', ours: 'no-dup-id', pair: true },
  { axe: 'heading-order', ours: 'heading-order' },
  {
    axe: `landmark-banner-is-top-level landmark-contentinfo-is-top-level landmark-main-is-top-level
      landmark-no-duplicate-banner landmark-no-duplicate-contentinfo landmark-no-duplicate-main landmark-unique`,
    ours: 'landmarks no-multiple-main',
    pair: true,
  },
  { axe: 'bypass landmark-one-main page-has-heading-one region', ours: 'page-outline' },
  { axe: 'skip-link', ours: 'fragment-link dangling-reference' },
  { axe: 'document-title', ours: 'empty-title element-required-content', inner: 'empty-title' },
  { axe: 'html-has-lang', ours: 'element-required-attributes' },
  {
    axe: 'autocomplete-valid html-lang-valid html-xml-lang-mismatch scope-attr-valid valid-lang',
    ours: 'attribute-allowed-values attribute-combination attribute-value valid-autocomplete',
  },
  { axe: 'td-headers-attr', ours: 'dangling-reference' },
  { axe: 'blink marquee', ours: 'deprecated' },
  { axe: 'meta-refresh', ours: 'meta-refresh' },
];

const BY_AXE_RULE = new Map(
  COUNTERPARTS.flatMap(({ axe: ids, ours, name = false, pair = false, inner }) =>
    words(ids).map((id) => [id, { ours: words(ours), isName: name, isPair: pair, inner: inner ? words(inner) : [] }]),
  ),
);

export const MAPPED_RULES = [...BY_AXE_RULE.keys()];

export function findCounterpart(axeRule) {
  return BY_AXE_RULE.get(axeRule) ?? { ours: [], isName: false, isPair: false, inner: [] };
}

/** Our rules that ask no more than axe-core does, so that its silence makes a finding false. */
const JUDGED = words(`
  accessible-name area-alt aria-attribute aria-context control-name empty-heading empty-table-header heading-order
  hidden-focusable label-in-name landmarks nested-interactive no-dup-id no-multiple-main role-not-allowed text-content
  unknown-role wcag/h30 wcag/h36 wcag/h37`);

export function isJudgedByAxe(ourRule) {
  return JUDGED.includes(ourRule);
}
