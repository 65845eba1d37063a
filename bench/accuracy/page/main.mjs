/* global window */
// Runs in the page before the application does.
import { settle, watchActivity } from './activity.mjs';
import { hasAnyOf, hasStarted, watchMoves } from './elements.mjs';
import { describeUninspected, listUninspected, takeSnapshot } from './snapshot.mjs';
import { aim, dispatchGesture, listTriggers, watchListeners } from './triggers.mjs';

if (window === window.top) {
  watchActivity();
  watchListeners();
  watchMoves();
  window.htmlBridgeAccuracy = {
    aim,
    describeUninspected,
    dispatchGesture,
    hasAnyOf,
    hasStarted,
    listTriggers,
    listUninspected,
    settle,
    takeSnapshot,
  };
}
