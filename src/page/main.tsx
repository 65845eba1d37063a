import { render } from 'preact';
import type { Overview } from '../model/page-data';
import { OVERVIEW_ID, ROOT_ID } from './hand-over';
import './styles/base.css';

const root = document.getElementById(ROOT_ID)!;
const overview = JSON.parse(document.getElementById(OVERVIEW_ID)!.textContent) as Overview;
root.replaceChildren();
render(<h1>{overview.project}</h1>, root);
