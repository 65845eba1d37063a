// Stands in for `ng add` in the example, so that it runs this checkout's build.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';

const link = 'examples/shop/node_modules/ngx-html-bridge';
mkdirSync('examples/shop/node_modules', { recursive: true });
rmSync(link, { force: true });
symlinkSync(process.cwd(), link, 'junction');
