import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { InputError } from './errors.mjs';
import { MARK } from './marks.mjs';

/** The types that a browser will not guess. */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** A build with server rendering calls its empty page index.csr.html. */
const INDEX_FILES = ['index.csr.html', 'index.html'].flatMap((name) => [name, `browser/${name}`]);

function isFile(file) {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** Finds the page of a build, and makes sure that the build is of a marked copy. */
export function openBuild(folder) {
  const index = INDEX_FILES.map((name) => path.join(folder, name)).find(isFile);
  if (!index)
    throw new InputError(`${folder} has no index.html. Build the marked copy, and name the build's output folder.`);
  const root = path.dirname(index);
  const html = fs.readFileSync(index, 'utf8');
  const scripts = fs.readdirSync(root, { recursive: true }).filter((name) => /\.m?js$/.test(name));
  const isMarked = (name) => isFile(path.join(root, name)) && fs.readFileSync(path.join(root, name)).includes(MARK);
  if (!scripts.some(isMarked))
    throw new InputError(`No script in ${root} has source positions. Run the "mark" step, and build that copy.`);
  const [, href = '/'] = /<base\s[^>]*href=["']?([^"'\s>]*)/i.exec(html) ?? [];
  return { root, index, basePath: new URL('.', new URL(href, 'http://127.0.0.1/')).pathname };
}

function findFile({ root, index, basePath }, request) {
  const { pathname } = new URL(request.url, 'http://127.0.0.1');
  let name;
  try {
    name = decodeURIComponent(pathname.startsWith(basePath) ? pathname.slice(basePath.length) : pathname);
  } catch {
    return undefined;
  }
  const file = path.join(root, name);
  if (file.startsWith(root + path.sep) && isFile(file)) return file;
  // Only a navigation gets the page. A call to a missing API must fail, not receive HTML.
  return request.headers['sec-fetch-dest'] === 'document' ? index : undefined;
}

/** Serves a build on loopback. */
export async function serve(build) {
  const server = http.createServer((request, response) => {
    const file = request.method === 'GET' ? findFile(build, request) : undefined;
    if (!file) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    response.end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${build.basePath}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
