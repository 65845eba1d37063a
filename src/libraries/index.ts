import { analog } from './analog';
import { angularCdk } from './angular-cdk';
import { angularMaterial } from './angular-material';
import { bootstrap } from './bootstrap';
import { bulma } from './bulma';
import { fontAwesome } from './font-awesome';
import { ionic } from './ionic';
import type { LibraryProfile } from './library';
import { lucide } from './lucide';
import { ngBootstrap } from './ng-bootstrap';
import { ngSelect } from './ng-select';
import { ngZorro } from './ng-zorro';
import { ngxBootstrap } from './ngx-bootstrap';
import { ngxBootstrapIcons } from './ngx-bootstrap-icons';
import { ngxTranslate } from './ngx-translate';
import { primeng } from './primeng';
import { tailwind } from './tailwind';
import { transloco } from './transloco';
import { uiRouter } from './ui-router';

export const LIBRARIES: readonly LibraryProfile[] = [
  analog,
  angularCdk,
  angularMaterial,
  bootstrap,
  bulma,
  fontAwesome,
  ionic,
  lucide,
  ngBootstrap,
  ngSelect,
  ngZorro,
  ngxBootstrap,
  ngxBootstrapIcons,
  ngxTranslate,
  primeng,
  tailwind,
  transloco,
  uiRouter,
];
