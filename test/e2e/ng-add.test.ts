import { expect, it } from 'vitest';
import { application, BUILDER, linkedWorkspace, ng } from '../helpers/workspaces';

const ADD = 'generate ngx-html-bridge:ng-add';
const ANGULAR_JSON = `{
  // Ours.
  "version": 1,
  "projects": {
    "shop": {
      "projectType": "application", "root": "",
      "architect": {
        "build": { "builder": "@angular/build:application" } // the only one
      }
    },
    "ui": { "projectType": "library", "root": "ui", "targets": {} }
  }
}
`;

it('adds the target to every project, changes nothing else, and nothing the second time', async () => {
  const folder = linkedWorkspace({ 'angular.json': ANGULAR_JSON });
  const first = await ng(folder, ADD);
  expect(first.status).toBe(0);
  expect(first.output).toMatch(/ng run shop:html-bridge\s+ng run ui:html-bridge/);
  expect(first.output).not.toContain('eslint');
  const added = folder.read('angular.json');
  expect(added).toMatchInlineSnapshot(`
    "{
      // Ours.
      "version": 1,
      "projects": {
        "shop": {
          "projectType": "application", "root": "",
          "architect": {
            "build": { "builder": "@angular/build:application" }, // the only one
            "html-bridge": {
              "builder": "ngx-html-bridge:html-bridge",
              "options": {
                "conformance": "warn"
              }
            }
          }
        },
        "ui": { "projectType": "library", "root": "ui", "targets": {
          "html-bridge": {
            "builder": "ngx-html-bridge:html-bridge",
            "options": {
              "conformance": "warn"
            }
          }
        } }
      }
    }
    "
  `);

  const second = await ng(folder, ADD);
  expect(second.output).toContain('Already set up: shop, ui.');
  expect(folder.read('angular.json')).toBe(added);
});

it('takes --project, and suggests one for a misspelling', async () => {
  const folder = linkedWorkspace({ 'angular.json': ANGULAR_JSON });
  const wrong = await ng(folder, `${ADD} --project shopp`);
  expect([wrong.status, wrong.stderr.trim()]).toEqual([
    1,
    'The workspace has no project "shopp". Did you mean "shop"?',
  ]);
  await ng(folder, `${ADD} --project ui`);
  expect(folder.read('angular.json').split(BUILDER)).toHaveLength(2);
});

it("does not take over another builder's target", async () => {
  const projects = { shop: application('', { builder: 'other:thing' }) };
  const folder = linkedWorkspace({ 'angular.json': { version: 1, projects } });
  expect((await ng(folder, ADD)).output).toContain('another builder has the target name html-bridge: shop');
  expect(folder.read('angular.json')).not.toContain(BUILDER);
});

it('says so in a workspace without projects', async () => {
  const ran = await ng(linkedWorkspace({ 'angular.json': { version: 1, projects: {} } }), ADD);
  expect(ran.status).toBe(0);
  expect(ran.stdout).toContain('no Angular application or library');
});

it('tells of the ESLint plugin where there is an ESLint config, and leaves that file alone', async () => {
  const folder = linkedWorkspace({ 'angular.json': ANGULAR_JSON, 'eslint.config.js': 'module.exports = [];' });
  expect((await ng(folder, ADD)).stdout).toContain('from "ngx-html-bridge/eslint" to eslint.config.js');
  expect(folder.read('eslint.config.js')).toBe('module.exports = [];');
});
