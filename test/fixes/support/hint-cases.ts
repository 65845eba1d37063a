import { publish } from '../../helpers/published';
import { child, directive } from './marked';

/** A part of a hint; a template with the edit that it describes; and more classes, which may be edited too. */
export type HintCase = [hint: string, template: string, code?: string];

const ROW = '<tr><td>a</td></tr>';
const ICON = '<ion-icon name="add"';
const SETS = (attribute: string, value: string, members = '') =>
  directive('[xExtra]', `host: { '[attr.${attribute}]': '${value}' }`, members);

// prettier-ignore
const NESTING: HintCase[] = [
  ['Write the <tbody> around it, outside any loop or block', `<table>⟦<tbody>⟧@if (a) {${ROW}}⟦</tbody>⟧</table>`],
  ['Put the <div> in <li>', '<ul>⟦<li>⟧<div>a</div>⟦</li>⟧</ul>'],
  ['Put the <ul> in <li>', '<ul>⟦<li>⟧<ul><li>a</li></ul>⟦</li>⟧</ul>'],
  ['or move it out of the <ul>', '<ul>⟪a⟫</ul>⟦a⟧'],
  ['Put the <div> in a table cell', '<table><tbody>⟦<tr><td>⟧<div>a</div>⟦</td></tr>⟧</tbody></table>'],
  ['Put the <p> in a <dd>', '<dl><dt>a</dt><dd>b</dd>⟦<dd>⟧<p>c</p>⟦</dd>⟧</dl>'],
  ['Put the <x-child> in <li>', '<p>Wait <x-child /></p><ul>⟦<li>⟧<x-child />⟦</li>⟧</ul>', child('<span>Busy</span>')],
  ['selector `li[xChild]`, so that its host is the <li>, in place of the one in its template', '<ul>⟪<x-child />⟫⟦<li xChild></li>⟧</ul>', child('⟪<li>⟫a⟪</li>⟫').replace('x-child', '⟪x-child⟫⟦li[xChild]⟧')],
  ['selector `tr[xChild]`, so that its host is the <tr> around its <td> elements', '<table><tbody>⟪<x-child />⟫⟦<tr xChild></tr>⟧</tbody></table>', child('<td>a</td><td>b</td>').replace('x-child', '⟪x-child⟫⟦tr[xChild]⟧')],
  ['Remove the <br>, and set the items apart with CSS', '<ul><li>a</li>⟪<br>⟫</ul>'],
  ['Replace the <div> with <ng-container>, which adds no element', '<ul><⟪div⟫⟦ng-container⟧><li>a</li></⟪div⟫⟦ng-container⟧></ul>'],
  ['change the <span> to a <div>', '<section><⟪span⟫⟦div⟧><div>a</div></⟪span⟫⟦div⟧></section>'],
  ['Make the <div> a <span>, with `display: block` if it needs that, or move it out of the <span>', '<button type="button"><span><⟪div⟫⟦span⟧>a</⟪div⟫⟦span⟧></span></button>'],
  ['Make the <div> and each block in it a <span>', '<button type="button"><⟪div⟫⟦span⟧><⟪p⟫⟦span⟧>a</⟪p⟫⟦span⟧></⟪div⟫⟦span⟧></button>'],
  ['Make the <div> in Child a <span>', '<b><x-child /></b>', child('<⟪div⟫⟦span⟧>a</⟪div⟫⟦span⟧>')],
  ['The <div> is a block: move it out of the <b>', '⟪<b>⟫<div><ul><li>a</li></ul></div>⟪</b>⟫'],
  ['The <h2> is a block: move it out of the <button>', '<button mat-button>a⟪<h2>b</h2>⟫</button>⟦<h2>b</h2>⟧'],
  ['Put the <li> straight in a <ul>, <ol> or <menu>', '<div>⟦<ul>⟧<li>a</li>⟦</ul>⟧</div>'],
  ['or make it a <span>', '<b><⟪li⟫⟦span⟧>a</⟪li⟫⟦span⟧></b>'],
  ['in its place in a <table>, with no element between, or make it a <div>', '<div><⟪td⟫⟦div⟧>a</⟪td⟫⟦div⟧></div>'],
  ['Move the <button> out of the <a>, or use another element for one of them', '<a href="/">a⟪<button type="button">b</button>⟫</a>⟦<button type="button">b</button>⟧'],
  ['Keep one <caption>, and put any loop or block inside it', '<table><caption>a⟪</caption><caption>⟫b</caption></table>'],
  ['Move the <caption> before the <tbody>', '<table>⟦<caption>a</caption>⟧<tbody></tbody>⟪<caption>a</caption>⟫</table>'],
  ['Keep one <main>, and make the other a <section> or a <div>', '<main>a</main><⟪main⟫⟦section⟧>b</⟪main⟫⟦section⟧>'],
  ['Add the missing element to the <picture>, in every state', '<picture><source srcset="a.webp">⟦<img src="a.png" alt="">⟧</picture>'],
];

// prettier-ignore
const STRUCTURE: HintCase[] = [
  ['Put the annotation in an <rt>', '<ruby>a⟦<rt>b</rt>⟧</ruby>'],
  ['Remove "span" from the <colgroup>', '<table><colgroup⟪ span="2"⟫><col></colgroup></table>'],
  ['Start it with <option value="">, or remove "required"', '<select title="a" required>⟦<option value="">None</option>⟧<option value="a">a</option></select>'],
  ['Remove the <button>, or "multiple" and "size"', '<select title="a"⟪ multiple⟫><button></button><option>a</option></select>'],
  ['Add a "label", or bind `[label]`', '<select title="a"><optgroup⟦ [label]="a"⟧><option>a</option></optgroup></select>'],
  ['Give it a text such as "None", so that it can be announced', '<select title="a"><option>⟦None⟧</option></select>'],
  ['Give each <dt> a <dd>, and put both in the same block', '<dl><dt>a</dt>⟦<dd>b</dd>⟧</dl>'],
  ['Move the <p> into a <dd>', '<dl><div><dt>a</dt><dd>b⟪</dd>⟫<p>c</p>⟦</dd>⟧</div></dl>'],
  ['Give each group its own <div>', '<dl><div><dt>a</dt><dd>b</dd>⟦</div><div>⟧<dt>c</dt><dd>d</dd></div></dl>'],
  ['Remove the <div>, or move it out of the <dl>', '<dl>⟪<div></div>⟫</dl>'],
  ['Put every group of the <dl> in a <div>, or none', '<dl><div><dt>a</dt><dd>b</dd></div>⟦<div>⟧<dt>c</dt><dd>d</dd>⟦</div>⟧</dl>'],
  ['Give the <source> a "media" or a "type", or move it last', '<picture><source srcset="a.webp"⟦ type="image/webp"⟧><img srcset="a.png" src="a.png" alt=""></picture>'],
  ['Remove the row, and make room with CSS', `<table><tbody>${ROW}⟪<tr></tr>⟫</tbody></table>`],
  ['Correct its "colspan", or the other cell\'s "rowspan"', '<table><tbody><tr><td>a</td><td rowspan="2">b</td></tr><tr><td⟪ colspan="2"⟫>c</td></tr></tbody></table>'],
  ['Lower "rowspan"', '<table><tbody><tr><td rowspan="⟪2⟫⟦1⟧">a</td></tr></tbody></table>'],
  ['Make "colspan" fit the columns that the table has', `<table><tbody>${ROW}<tr><td colspan="⟪2⟫⟦1⟧">a</td></tr></tbody></table>`],
  ['Give the table one <col> for each column', '<table><colgroup><col>⟦<col>⟧</colgroup><tbody><tr><td>a</td><td>b</td></tr></tbody></table>'],
  ['Give the element another name', '<⟪font-face⟫⟦font-card⟧ />'],
  ['Write <circle>; names are case-sensitive here', '<svg><⟪Circle⟫⟦circle⟧ /></svg>'],
  ['Remove it, or use an element of SVG', '<svg>⟪<zzzzzzzz />⟫</svg>'],
  ['Use a current element, and style it with CSS', '<⟪center⟫⟦div⟧>a</⟪center⟫⟦div⟧>'],
  ['Give a component a selector with a hyphen, such as `app-card`', '<⟦app-⟧card>a</⟦app-⟧card>'],
];

// prettier-ignore
const ATTRIBUTES: HintCase[] = [
  ['Write width="20"', '<img src="a.png" alt="" width="20⟪px⟫">'],
  ['Write href="tel:555-0100"', '<a href="tel:⟪ 555 ⟫⟦555-⟧0100">a</a>'],
  ['Have the binding give "20"', `<img src="a.png" alt="" [attr.width]="'20⟪px⟫'">`],
  ['in pixels with no unit, or set it in CSS or with `[style.width]`', `<img src="a.png" alt="" ⟪width="50%"⟫⟦[style.width]="'50%'"⟧>`],
  ['Correct the value of "lang", or remove it', '<p⟪ lang="english!"⟫>a</p>'],
  ['bind `[attr.lang]` to null to leave it out', `<p [attr.lang]="a ? 'en' : ⟪'!'⟫⟦null⟧">a</p>`],
  ['Write `required` with no value', '<input title="a" required⟪="true"⟫>'],
  ['Remove it, or bind `[disabled]`', '<input title="a" ⟪disabled⟫⟦[disabled]⟧="false">'],
  ['Bind `[disabled]`', '<input title="a" [⟪attr.⟫disabled]="a ? true : null">'],
  ['Bind `[attr.novalidate]="condition ? \'\' : null"`', `<form [attr.novalidate]="a ? ⟪true : false⟫⟦'' : null⟧"></form>`],
  ['Correct the value of "action", or remove it', '<form⟪ action=""⟫></form>'],
  ['This type of input ignores "maxlength": remove it, or use a type that takes it', '<input title="a" type="⟪number⟫⟦text⟧" maxlength="2">'],
  ['"target" has no effect here: remove it, or add what it needs', '<a target="_blank"⟦ href="/"⟧>a</a>'],
  ['Remove "cellpadding"; if it sets a size or a style, use CSS for that', '<table⟪ cellpadding="2"⟫></table>'],
  ['This type of input takes no "autocomplete": remove it', '<input title="a" type="radio"⟪ autocomplete="off"⟫>'],
  ['Write autocomplete="off" to turn autofill off', '<input title="a" type="text" autocomplete="⟪false⟫⟦off⟧">'],
  ['Use one of HTML\'s field names, such as "email" or "postal-code"', '<input title="a" type="text" autocomplete="⟪zip⟫⟦postal-code⟧">'],
  ['or bind `[src]`; where there is no value yet, put the <img> in an @if', '<img alt=""⟦ [src]="a"⟧>'],
  ['Give the <area> an "href", or remove its "alt"', '<map name="a"><area alt="a"⟦ href="/"⟧></map>'],
  ['Give each <map> its own name; in a loop, add `$index` to it', '<map name="a"></map><map name="a⟦2⟧"></map>'],
  ['Give the <map> the same "id" and "name"', '<map id="a" name="⟪b⟫⟦a⟧"></map>'],
  ['Give the element an id that is not empty and has no white space', '<p id="a⟪ ⟫b">a</p>'],
  ['Put both values in one "class"', '<b class="a⟪" class="⟫⟦ ⟧b">a</b>'],
  ['Remove one of them', '<b title="a"⟪ title="b"⟫>a</b>'],
  ['Write "title"', '<b ⟪titel⟫⟦title⟧="a">a</b>'],
  ['has no effect on <div>: remove it, or use an element that takes it', '<div⟪ placeholder="a"⟫>a</div>'],
  ['Remove it, name it "data-qqq", or list it in the "allowedAttributes" option', '<div ⟦data-⟧qqq="a">a</div>'],
  ['Add its directive to the component\'s `imports`, or remove "xExtra"', '<div xExtra>a</div>', directive('[xExtra]').replace('export ', '⟦export ⟧')],
  ['No directive sees `[attr.xExtra]`: bind `[xExtra]`, and import its directive', '<div [⟪attr.⟫xExtra]="a">a</div>', directive('[xExtra]', '', '@Input() xExtra = 0;').replace('export ', '⟦export ⟧')],
  ['Its directive applies only to `input[matInput]` or `textarea[matInput]`: use that, or remove', '<⟪span⟫⟦textarea⟧ matInput title="a"></⟪span⟫⟦textarea⟧>'],
  ['If it is an input of `matTooltip`, add that to the element. Otherwise import its directive, or remove', '<b⟦ matTooltip="a"⟧ matTooltipPosition="left">a</b>'],
  ['Add "itemscope", or remove "itemtype"', '<div itemtype="https://schema.org/Thing"⟦ itemscope⟧>a</div>'],
  ['Give each image its width, such as "640w", or remove "sizes"', '<img alt="" src="a.png" srcset="a.png⟦ 640w⟧" sizes="50vw">'],
  ['Add loading="lazy" to the <img>, or give the sizes', '<img alt="" src="a.png" srcset="a.png 640w" sizes="auto"⟦ loading="lazy"⟧>'],
  ['Add "sizes", such as sizes="(min-width: 60em) 50vw, 100vw"', '<img alt="" src="a.png" srcset="a.png 640w"⟦ sizes="(min-width: 60em) 50vw, 100vw"⟧>'],
  ['Keep "min" at or below "max"', '<meter title="a" min="5" max="⟪1⟫⟦9⟧" value="5"></meter>'],
  ['Describe the image in "alt", or remove "controls"', '<img src="a.png" alt="⟦a⟧" controls>'],
  ['Leave "value" out for progress that is not known', '<progress title="a"⟪ value="-1"⟫></progress>'],
  ['Add a "value", or use a <button>', '<input type="button" title="a"⟦ value="a"⟧>'],
  ['Remove "value"', '<input type="file" title="a"⟪ value="a"⟫>'],
  ['Use an <ol>, or keep the value in a "data-" attribute', '<ul><li ⟦data-⟧value="1">a</li></ul>'],
  ['Remove "is"', '<x-child⟪ is="x-other"⟫ />', child('a')],
  ['in a loop, bind `[autofocus]="$first"`', '@for (a of b; track a) {<input title="a" ⟪autofocus⟫⟦[autofocus]="$first"⟧>}'],
  ['Keep "selected" on one option, or add "multiple" to the <select>', '<select title="a"⟦ multiple⟧><option selected>a</option><option selected>b</option></select>'],
  ['Keep "default" on one track', '<video><track src="a" kind="captions" default><track src="b" kind="captions"⟪ default⟫></video>'],
  ['Child sets "tabindex" on its host, so change it there', '<x-child /><x-child />', child('a', '', "@HostBinding('tabindex') readonly order: number = ⟪2⟫⟦0⟧;")],
  ['Extra sets "tabindex" from its input "order", so change that', '<b xExtra [order]="⟪2⟫⟦0⟧">a</b>', SETS('tabindex', 'order', '@Input() order = 0;')],
  ['Remove it, or correct the rule\'s name', '⟪<!-- html-bridge-disable-next no-dup-id -->⟫<b>a</b>'],
];

// prettier-ignore
const IDS: HintCase[] = [
  ['Bind an id that has the item or its index in it', '@for (a of b; track a) {<b id="a⟦{{ $index }}⟧">a</b>}'],
  ['Give one of them another id, or use a class', '<b id="a">a</b><b ⟪id⟫⟦class⟧="a">b</b>'],
  ['Give Child an id of its own at each use, from an input or a counter', '<x-child⟦ key="a"⟧ /><x-child⟦ key="b"⟧ />', child('<b ⟪id="a"⟫⟦[id]="key"⟧>a</b>', '', "@Input() key = '';")],
  ['Did you mean "tooltip"?', '<b aria-describedby="to⟦o⟧ltip">a</b><i id="tooltip">b</i>'],
  ['Give the target id="why", or remove the reference', '<b aria-describedby="why">a</b><i⟦ id="why"⟧>b</i>'],
  ['Give the target id="town"', '<div><label for="town">Town</label><input⟦ id="town"⟧></div>'],
  ['to null in the states without the target', `<b ⟪aria-describedby="why"⟫⟦[attr.aria-describedby]="a ? 'why' : null"⟧>a</b>@if (a) {<i id="why">b</i>}`],
  ['Render the <label> only with its control', '<div>⟦@if (a) {⟧<label for="b">b</label>⟪@if (a) {⟫<input id="b">}</div>'],
  ['Refer to a <datalist>', '<input title="a" list="b"><⟪div⟫⟦datalist⟧ id="b"></⟪div⟫⟦datalist⟧>'],
  ['Point "for" at the id of the control itself', '<label for="a">a</label><div⟪ id="a"⟫><input⟦ id="a"⟧></div>'],
  ['Give the id to the <x-child> as "inputId"', '<label for="a">a</label><x-child ⟪id⟫⟦inputId⟧="a" />', child('<div><input [id]="inputId"></div>', '', "@Input() inputId = '';")],
  ['Point "for" at the control inside the <x-child>, or name that with aria-labelledby', '<label for="⟪a⟫⟦inner⟧">a</label><x-child id="a" />', child('<input id="inner" title="a">')],
  ['Set "for" to the id of its control', '<div><label⟦ for="a"⟧>a</label><input id="a"></div>'],
  ['or use a <span> for plain text', '<div><⟪label⟫⟦span⟧>a</⟪label⟫⟦span⟧></div>'],
  ['Make it a <mat-label>, which the <mat-form-field> ties to its control', '<div><mat-form-field><⟦mat-⟧label>a</⟦mat-⟧label><input matInput></mat-form-field></div>'],
  ['Make it a <span> with an id, and point the "aria-labelledby" of the <div> at that', '<div><⟪label⟫⟦span id="a"⟧>a</⟪label⟫⟦span⟧><div role="textbox" tabindex="0"⟦ aria-labelledby="a"⟧></div></div>'],
  ['Move the <input> out of the <label>, or make "for" its id', '<label for="⟪a⟫⟦b⟧">a<input id="b"></label><input id="a" title="a">'],
  ['Leave one control in the <label>, and give each other its own; group them in a <fieldset>', '⟦<fieldset>⟧<label>a<input>⟦</label><label>b⟧<input></label>⟦</fieldset>⟧'],
];

// prettier-ignore
const NAMES: HintCase[] = [
  ['Give it text, or set "aria-label"', '<button type="button"⟦ aria-label="a"⟧></button>'],
  ['Give it a value, or set "aria-label"', '<input type="submit" value="⟦a⟧">'],
  ['Give it a <label> whose "for" is its id', '<div>⟦<label for="a">a</label>⟧<input⟦ id="a"⟧></div>'],
  ['or point "aria-labelledby" at its visible label', '<p id="a">a</p><div role="progressbar" aria-valuenow="5"⟦ aria-labelledby="a"⟧></div>'],
  ['Add alt text, or alt="" if the image is decorative', '<img src="a.png" alt="⟪ ⟫">'],
  ['Add alt text that says what it does', '<input type="image" src="a.png"⟦ alt="a"⟧>'],
  ['Add a title that says what the frame shows', '<iframe src="/"⟦ title="a"⟧></iframe>'],
  ['Give it text, or render it only when it has some', '<h2>⟦a⟧</h2>'],
  ['Add a <mat-label> to the <mat-form-field>', '<div><mat-form-field>⟦<mat-label>a</mat-label>⟧<input matInput></mat-form-field></div>'],
  ['Give it text, or set "aria-label"', '<div><mat-form-field><mat-label>a</mat-label><input matInput><button mat-icon-button matSuffix⟦ aria-label="a"⟧><mat-icon>close</mat-icon></button></mat-form-field></div>'],
  ['Set "label" on the <x-child>', '<x-child⟦ label="a"⟧ />', child('<button type="button" [attr.aria-label]="label"></button>', '', '@Input() label?: string;')],
  ['Put text in the <x-child>', '<x-child>⟦a⟧</x-child>', child('<button type="button"><ng-content /></button>')],
  ['Point a <label for> at the "key" of the <x-child>', '<div>⟦<label for="a">a</label>⟧<x-child key="a" /></div>', child('<input [id]="key">', '', "@Input() key = '';")],
  ['Set "note" on the <x-child>.', `<div><x-child [setup]="{ key: 'a' }"⟦ note="a"⟧ /></div>`, child('<div><input [id]="setup.key" [attr.title]="note"></div>', '', "@Input() setup = { key: '' }; @Input() note = '';")],
  ['Put the <x-child> in a <label>, or name the <input> in Child', '<div>⟦<label>a⟧<x-child />⟦</label>⟧</div>', child('<input>')],
  ['or set "caption"', '<button type="button" xExtra⟦ caption="a"⟧></button>', SETS('aria-label', 'caption', '@Input() caption?: string;')],
  ['or set "title"', '<button type="button" xExtra⟦ title="a"⟧></button>', SETS('aria-label', 'null')],
  ['Have the host binding of Extra give "alt" a text', '<img src="a.png" xExtra>', SETS('alt', '⟪null⟫⟦"a"⟧')],
  ['Set aria-hidden="true" on it, as the <button> has its own name', `<button type="button">${ICON}⟦ aria-hidden="true"⟧ /> Sow</button>`],
  ['Set aria-hidden="true" if it is decorative', `<p>${ICON}⟦ aria-hidden="true"⟧ /> Sow</p>`],
  ['or "aria-label" if it says something that no text does', `<p>${ICON}⟦ aria-label="a"⟧ /></p>`],
  ['; then set aria-hidden="true" on the <ion-icon>', `<button type="button"⟦ aria-label="a"⟧>${ICON}⟦ aria-hidden="true"⟧ /></button>`],
  ['Move "aria-label" from the <mat-slider> to the <input>', '<div><mat-slider⟪ aria-label="a"⟫><input matSliderThumb⟦ aria-label="a"⟧></mat-slider></div>'],
  ['Set the input "ariaLabel" in place of aria-label', '<p-button icon="pi" aria⟪-l⟫⟦L⟧abel="a" />'],
  ['Set the input "aria-label" in place of [attr.aria-label]', '<mat-button-toggle [⟪attr.⟫aria-label]="a" />'],
  ['Set the input "caption" in place of [attr.aria-label]', '<button type="button" xExtra [⟪attr.aria-label⟫⟦caption⟧]="a"></button>', SETS('aria-label', 'caption', '@Input() caption?: string;')],
  ['Give the <mat-spinner> in it a name, with "aria-label"', '<div role="button" tabindex="0">@if (a) {<mat-spinner⟦ aria-label="Saving"⟧ />} @else {Save}</div>'],
  ['Set aria-hidden="true" if it is decorative', '<div><mat-spinner⟦ aria-hidden="true"⟧ /><p>Loading</p></div>'],
  ['to the <div role="textbox">', '<div⟪ aria-label="a"⟫><div role="textbox" tabindex="0"⟦ aria-label="a"⟧></div></div>'],
  ['Move "id" from the <div> to the <input>', '<label for="a">a</label><div⟪ id="a"⟫><input⟦ id="a"⟧></div>'],
];

// prettier-ignore
const ARIA: HintCase[] = [
  ['Write "aria-label"', '<nav aria-lab⟪le⟫⟦el⟧="a">a</nav>'],
  ['Remove it', '<b⟪ aria-zzzzzzzzzz="a"⟫>a</b>'],
  ['Bind [attr.aria-checked], or use the element of HTML that has this role', '<b role="checkbox" tabindex="0"⟦ [attr.aria-checked]="a"⟧>a</b>'],
  ['Write "polite"', '<b aria-live="polit⟦e⟧">a</b>'],
  ['Give it such a value, or bind [attr.aria-live] to null to leave it out', '<b aria-live="⟪very loud⟫⟦polite⟧">a</b>'],
  ['Remove it, or choose a role that takes a name', '<b role="⟪generic⟫⟦group⟧" aria-label="a">a</b>'],
  ['Name the control inside it, through an input, or give the element a role', '<x-child aria-label="a"⟦ role="group"⟧ />', child('a')],
  ['Give the element a role that takes a name, or put the words in its content', '<div aria-label="a"⟦ role="group"⟧></div>'],
  ['Use aria-current for the current link', '<a href="/" aria-⟪selected⟫⟦current⟧="true">a</a>'],
  ['Remove it, or give the element a role that has this state', '<div tabindex="0" aria-expanded="true"⟦ role="button"⟧>a</div>'],
  ['Bind [checked] alone', '<input type="checkbox" title="a" [⟪attr.aria-⟫checked]="a">'],
  ['Use a role that ARIA defines, or remove it', '<b role="but⟦t⟧on">a</b>'],
  ['Remove the role', '<a href="/"⟪ role="none"⟫>a</a>'],
  ['Put the role on a <div> or a <span>, or remove the role', '⟦<div role="alert">⟧<h2⟪ role="alert"⟫>a</h2>⟦</div>⟧'],
  ['Move the role to an element inside the <li>', '<ul><li⟦><div⟧ role="alert">a⟦</div>⟧</li></ul>'],
  ['Give the <ul> around it role="listbox" and "aria-label"', '<ul⟦ role="listbox" aria-label="a"⟧><li role="option">a</li></ul>'],
  ['and its other items a role that belongs there', '<ul⟦ role="tablist"⟧><li role="tab">a</li><li⟦ role="tab"⟧>b</li></ul>'],
  ['Put it in an element with role="tablist"', '<main>⟦<div role="tablist">⟧<b role="tab">a</b>⟦</div>⟧</main>'],
  ['or remove the role and its ARIA states', '<main><b⟪ role="tab" aria-selected="true"⟫>a</b></main>'],
  ['Give the <nav> role="none"', '<div role="tablist"><nav⟦ role="none"⟧><b role="tab">a</b></nav></div>'],
  ['Move it out of the <main>, straight into the <div>', '<div role="tablist">⟪<main>⟫<b role="tab">a</b>⟪</main>⟫</div>'],
  ['Give it role="tab", or move it out of the <div>', '<div role="tablist"><a href="/"⟦ role="tab"⟧>a</a></div>'],
  ['or role="none" if it only wraps one', '<ul role="tablist"><li⟦ role="none"⟧><b role="tab">a</b></li></ul>'],
  ['Put it in a list item, or move it out of the <div>', '<div role="list"><b role="listitem">a</b>⟦<div role="listitem">⟧<hr>⟦</div>⟧</div>'],
  ['Move it out of the <div>', '<div role="tablist"><b role="tab">a</b>⟦</div>⟧<input title="a">⟪</div>⟫'],
  ['Give its items role="tab"', '<div role="tablist"><b⟦ role="tab"⟧>a</b></div>'],
  ['Move the role to an element around the <ul>', '⟦<div role="toolbar">⟧<ul⟪ role="toolbar"⟫><li>a</li></ul>⟦</div>⟧'],
  ['Put the two side by side, not one in the other', '<div role="button" tabindex="0">a⟦</div>⟧<a href="/">b</a>⟪</div>⟫'],
  ['Use "inert" in place of aria-hidden', '<div ⟪aria-hidden="true"⟫⟦inert⟧><a href="/">a</a></div>'],
  ['Remove aria-hidden, or set tabindex="-1"', '<a href="/"⟪ aria-hidden="true"⟫>a</a>'],
  ['Replace aria-hidden with an "aria-label"', '<i role="button" tabindex="0" ⟪aria-hidden="true"⟫⟦aria-label="a"⟧></i>'],
  ['set its tabindex to -1', '<b xExtra aria-hidden="true">a</b>', SETS('tabindex', '⟪0⟫⟦-1⟧')],
  ['Set tabindex="-1", and give the focus to a <button> around it', '⟦<button type="button" title="a">⟧<mat-icon tabindex="⟪0⟫⟦-1⟧">a</mat-icon>⟦</button>⟧'],
  ['Move it out of the <mat-icon>', '<mat-icon>⟦</mat-icon>⟧<a href="/">a</a>⟪</mat-icon>⟫'],
  ['Put the handler on a <button type="button">', '<⟪div⟫⟦button type="button"⟧ (click)="a()">a</⟪div⟫⟦button⟧>'],
  ['Give it an href or a routerLink, or use a <button type="button">', '<a (click)="a()"⟦ href="/"⟧>a</a>'],
  ['or handle (keydown.enter) and (keydown.space) too', '<b tabindex="0" (click)="a = b"⟦ (keydown.enter)="a = b" (keydown.space)="a = b"⟧>a</b>'],
  ['Put the directive on a <button type="button">', '<⟪b⟫⟦button type="button"⟧ ngbPopover="b">a</⟪b⟫⟦button⟧>'],
  ['a tabindex and a key listener in its host', '<b xExtra>a</b>', directive('[xExtra]', "host: { '(click)': 'go()'⟦, tabindex: '0', '(keydown.enter)': 'go()'⟧ }", 'go() {}')],
  ['Move the click listener of Child from its host to a <button type="button"> in its template', '<x-child />', child('⟦<button type="button" (click)="go()">⟧a⟦</button>⟧', 'go() {}').replace('template:', "⟪host: { '(click)': 'go()' }, ⟫template:")],
  ['Put the routerLink on an <a>', '<⟪b⟫⟦a⟧ routerLink="/">a</⟪b⟫⟦a⟧>'],
  ['Give each element its own key', '<a href="/" accesskey="a">a</a><a href="/b" accesskey="⟪a⟫⟦b⟧">b</a>'],
  ['Start the name with the words that it shows, or let those be the name', '<a href="/" aria-label="⟦Home: ⟧the first page">Home</a>'],
  ['Give it text, which a class may hide from sight, or make it a <td>', '<table><tbody><tr><th>⟦a⟧</th><td>b</td></tr></tbody></table>'],
  ['Write alt=""', '<a href="/"><img src="a.png" alt="⟪Home⟫">Home</a>'],
  ['Describe the image in "alt", or remove "aria-label"', '<img src="a.png" alt="⟦a⟧"⟪ aria-label="a"⟫>'],
  ['Write role="list"', '<div role="⟪directory⟫⟦list⟧"></div>'],
  ['Use tabindex="0", and order the elements in the template', '<b tabindex="⟪2⟫⟦0⟧">a</b>'],
];

// prettier-ignore
const HYDRATION: HintCase[] = [
  ['Use <ng-template> for content that renders later', '<⟦ng-⟧template><b>a</b></⟦ng-⟧template>'],
  ['Leave <selectedcontent> empty', '<select title="a"><button><selectedcontent>⟪<b>a</b>⟫</selectedcontent></button><option>a</option></select>'],
  ['Move the <noscript> to index.html, or bind its markup with [innerHTML]', '<noscript⟦ [innerHTML]="a"⟧>⟪<b>a</b>⟫</noscript>'],
  ['Make Child a directive, or put ngSkipHydration on this host', '<input title="a" xChild⟦ ngSkipHydration⟧>', child('@if (a) {b}').replace('x-child', '[xChild]')],
  ['Move the block out of the <iframe>', '⟦@if (a) {⟧<iframe title="a" src="/">⟪@if (a) {}⟫</iframe>⟦}⟧'],
  ['Leave the element with [innerHTML] empty, and show a fallback with @if', '<div [innerHTML]="a">⟦</div>@if (!a) {⟧<b>b</b>⟪</div>⟫⟦}⟧'],
  ['Put </textarea> straight after the start tag', '<textarea title="a" [value]="a">⟪ ⟫</textarea>'],
  ['Remove the line break at the start of the <pre>', '<pre>⟪\n\n⟫<b>a</b></pre>'],
  ["Move it to a component's element, or into the component's `host`", '<div⟪ ngSkipHydration⟫><x-child⟦ ngSkipHydration⟧ /></div>', child('a')],
  ['Bind [innerHTML] on an element around the markup', '<div [⟪outer⟫⟦inner⟧HTML]="a"></div>'],
];

/** An edit to a catalogue is written as a change to a key that has it. */
export const HINT_CATALOGUES = {
  'i18n/en.json': { blank: 'a', filled: 'a', tagged: '<b>a</b>', plain: 'a' },
  'i18n/de.json': { blank: '', filled: 'a', tagged: '<b>a</b>', plain: 'a' },
};

// prettier-ignore
const TRANSLATIONS: HintCase[] = [
  ['Add it to the catalogue, or correct the key', `{{ '⟪nowhere⟫⟦plain⟧' | translate }}`],
  ['Fill in its translation, which is blank in that language', `<h2>{{ '⟪blank⟫⟦filled⟧' | translate }}</h2>`],
  ['Bind it to [innerHTML], or take the tags out of the translation', `<p⟪>{{ ⟫⟦ [innerHTML]="⟧'tagged' | translate⟪ }}⟫⟦">⟧</p>`],
  ['Take the tags out of the translation', `<p [title]="'⟪tagged⟫⟦plain⟧' | translate">a</p>`],
  ['Write attr.aria-label with no i18n-attr.aria-label beside it, and translate its text with $localize in the class', '<button type="button" ⟦attr.⟧aria-label="a {{ b }}" i18n-aria-label></button>'],
];

/** A component that opens its template `box` with a service. */
const opens = (service: string, from: string, config: string, heading: string) =>
  `import { inject, viewChild } from '@angular/core'; import { ${service} } from '${from}'; import { MatDialogTitle } from '@angular/material/dialog';` +
  child(
    `<ng-template #box>${heading}</ng-template>`,
    'imports: [MatDialogTitle]',
    `box = viewChild.required('box'); show() { inject(${service}).open(this.box(), { ${config} }); }`,
  );
const NGB = ['NgbModal', '@ng-bootstrap/ng-bootstrap'] as const;

export const HINT_LIBRARY = publish('kit', {
  Entry: {
    selector: '[kitEntry]',
    inputs: ['role'],
    members: "role = input('entry');",
    more: 'host: { properties: { "attr.role": "role()" } }',
  },
  Push: {
    selector: '[kitPush]',
    inputs: ['down'],
    members: 'down = input();',
    more: 'host: { properties: { "attr.aria-pressed": "down()" } }',
  },
  Dots: {
    selector: 'kit-dots',
    inputs: ['dot'],
    members: 'dot = input();',
    template:
      '<ng-container [ngTemplateOutlet]="dot() ?? plain" /><ng-template #plain><button type="button"></button></ng-template>',
  },
  Bar: { selector: 'kit-bar', members: '', template: '', more: 'host: { attributes: { role: "progressbar" } }' },
  Meter: {
    selector: 'kit-meter',
    members: '',
    template: '@if (bar()) {<ng-content />} @else {<kit-bar />}',
    more: 'queries: [{ propertyName: "bar", first: true, predicate: Bar, isSignal: true }], dependencies: [{ type: Bar, selector: "kit-bar" }]',
  },
});

// prettier-ignore
const LIBRARIES: HintCase[] = [
  ['Give the input "role" a role that ARIA defines', '<div kitEntry⟦ [role]="\'group\'"⟧>a</div>'],
  ['Leave out the input "down", from which Push sets it', '<a href="/" kitPush⟪ [down]="true"⟫>a</a>'],
  ['Give the <kit-dots> a template of your own in "dot"', '<kit-dots⟦ [dot]="own"⟧ />⟦<ng-template #own><button type="button">a</button></ng-template>⟧'],
  ['Put a <kit-bar> of your own, with a name, in the <kit-meter>', '<kit-meter>⟦<kit-bar aria-label="a" />⟧</kit-meter>'],
  ['Give each <mat-tab> text, or set "label"', '<mat-tab-group><mat-tab⟦ label="a"⟧ /></mat-tab-group>'],
  ['Mark its heading with mat-dialog-title', '', opens('MatDialog', '@angular/material/dialog', '', '<h2⟦ mat-dialog-title⟧>a</h2>')],
  ['Pass the id of its heading as "ariaLabelledBy" in the config', '', opens(...NGB, "⟦ariaLabelledBy: 'a'⟧", '<h2 id="a">a</h2>')],
  ['Pass a name as "ariaLabel" in the config', '', opens('MatBottomSheet', '@angular/material/bottom-sheet', "⟦ariaLabel: 'a'⟧", '<h2>a</h2>')],
  ['Give its heading id="title"', '', opens(...NGB, "ariaLabelledBy: 'title'", '<h2⟦ id="title"⟧>a</h2>')],
  ['Give its heading a text in every state', '', opens(...NGB, "ariaLabelledBy: 'title'", '<h2 id="title">⟦a⟧</h2>')],
];

export const HINT_CASES = [LIBRARIES, TRANSLATIONS, NESTING, STRUCTURE, ATTRIBUTES, IDS, NAMES, ARIA, HYDRATION].flat();

const INDEX = (lang: string, title: string) =>
  `<!DOCTYPE html><html${lang}><head>${title}</head><body><app-root></app-root></body></html>`;

/** A part of a hint, the root's template, index.html, and the routes. These may lead to `Inner`. */
// prettier-ignore
export const PAGE_HINT_CASES: [hint: string, template: string, index?: string, routes?: string][] = [
  ['Make it an <h2>, and set its size with a class', '<h1>a</h1><h⟪3⟫⟦2⟧>b</h⟪3⟫⟦2⟧>'],
  ['Keep one, and make the other a <div>', '<header>a</header><⟪header⟫⟦div⟧>b</⟪header⟫⟦div⟧>'],
  ['Give each an aria-label that says what it is for', '<nav⟦ aria-label="a"⟧>a</nav><nav⟦ aria-label="b"⟧>b</nav>'],
  ['Move it to the top level of the page, or make it a <div>', '<nav>a⟦</nav>⟧<div role="contentinfo">b</div>⟪</nav>⟫'],
  ["Give index.html a <title>, which shows until a route's own replaces it", 'a', INDEX(' lang="en"', '⟦<title>a</title>⟧')],
  ['Write a language tag, such as "en-GB"', 'a', INDEX(' lang="⟪en_GB⟫⟦en-GB⟧"', '<title>a</title>')],
  ['Remove "xml:lang"', 'a', INDEX(' lang="en"⟪ xml:lang="fr"⟫', '<title>a</title>')],
  ['Remove "user-scalable" and "maximum-scale"', 'a', INDEX(' lang="en"', '<title>a</title><meta name="viewport" content="width=device-width⟪, user-scalable=no⟫">')],
  ['Remove the <meta>, or redirect at once with a delay of 0', 'a', INDEX(' lang="en"', '<title>a</title>⟪<meta http-equiv="refresh" content="30">⟫')],
  ['Put its own content in a <main>', '⟦<main>⟧<h1>a</h1>⟦</main>⟧'],
  ['Start its content with an <h1>', '<main>⟦<h1>a</h1>⟧b</main>'],
  ['Move it into the <main>, or into another landmark', '<main><h1>a</h1>⟪</main>⟫<p>b</p>⟦</main>⟧'],
  ['Give the route a `title`', '<router-outlet />', undefined, "[{ path: 'a', component: Inner, title: 'a' }, { path: 'b', component: Inner⟦, title: 'b'⟧ }]"],
  ['Add a <router-outlet>, or move the child routes out of its route', 'a⟦<router-outlet />⟧', undefined, "[{ path: 'a', component: Inner }]"],
  ['Use [routerLink]="[]" with a fragment, or focus the target in a (click) handler that prevents the default', '<a ⟪href="#a"⟫⟦[routerLink]="[]" fragment="a"⟧ id="a">a</a><router-outlet />', INDEX(' lang="en"', '<title>a</title><base href="/">'), "[{ path: 'a', component: Inner }]"],
  ['Give the target id="content"', '<a href="#content">a</a><main⟦ id="content"⟧>a</main>'],
  ['Turn it on in provideClientHydration(), with withIncrementalHydration() before Angular 22, or remove the trigger', '@defer (hydrate on idle) {a}', undefined, '[]; provideClientHydration(⟦withIncrementalHydration()⟧)'],
  ['Add the language of the application, such as lang="en"', 'a', INDEX('⟦ lang="en"⟧', '<title>a</title>')],
];
