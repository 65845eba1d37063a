import { ParsedFiles } from '../../src/program/parsed-files';

/** The tests of one worker parse Angular's declarations once, as the projects of one workspace do. */
export const sharedSources = new ParsedFiles();
