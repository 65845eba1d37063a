import { createHash } from 'node:crypto';
import { escapeText } from '../html/escape';
import type { ComponentDetail, Overview, PageDetail } from '../model/viewer-data';
import { packDetail } from '../viewer/data/packing';
import { DETAIL_CALLBACK, OVERVIEW_ID, ROOT_ID } from '../viewer/hand-over';
import { readPackageFile } from '../support/package-files';

export function hashSource(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}

function contentSecurityPolicy(script: string, styles: string[]): string {
  return [
    "default-src 'none'",
    // 'strict-dynamic' admits the detail scripts that the page adds; 'self' is not dependable under file://.
    `script-src ${hashSource(script)} 'strict-dynamic'`,
    `style-src ${styles.map(hashSource).join(' ')}`,
    // The preview frame inherits this policy, and shows a template's style attributes.
    "style-src-attr 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export function readPageAssets(): { script: string; style: string } {
  return { script: readPackageFile('dist/viewer/main.js'), style: readPackageFile('dist/viewer/main.css') };
}

/** The whole of index.html. The same overview always gives the same bytes. */
export function pageHtml(overview: Overview): string {
  const { script, style } = readPageAssets();
  // Without a "<", nothing in the data can end its script element or open a comment in it.
  const data = JSON.stringify(overview).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(script, [style])}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeText(overview.project)} · HTML report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="${ROOT_ID}"><p class="without-script">This report needs JavaScript. If your CI server blocks scripts, download the whole folder and open index.html, or read <a href="report.json">report.json</a>.</p></div>
<script type="application/json" id="${OVERVIEW_ID}">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The content of `data/<id>.js`. It is a script because a page under file:// may not fetch JSON. */
export function detailScript(id: string, detail: ComponentDetail | PageDetail): string {
  const data = 'outline' in detail ? detail : packDetail(detail);
  return `${DETAIL_CALLBACK}(${JSON.stringify(id)},${JSON.stringify(data)});\n`;
}
