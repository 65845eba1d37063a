import { render } from 'preact';
import type { Overview } from '../model/viewer-data';
import { App } from './app';
import { buildCatalog } from './data/catalog';
import { createDetailStore } from './data/detail';
import { OVERVIEW_ID, ROOT_ID } from './hand-over';
import './styles/base.css';
import './styles/controls.css';
import './styles/cards.css';
import './styles/code.css';
import './styles/views.css';
import './styles/narrow.css';

const root = document.getElementById(ROOT_ID)!;
const catalog = buildCatalog(JSON.parse(document.getElementById(OVERVIEW_ID)!.textContent) as Overview);
root.replaceChildren();
render(<App catalog={catalog} store={createDetailStore()} />, root);
