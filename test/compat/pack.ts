import type { TestProject } from 'vitest/node';
import { Folder } from '../helpers/folder';
import { packInto } from '../helpers/installs';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
  }
}

/** Every compatibility test installs this one tarball. */
export default async function pack(project: TestProject): Promise<() => void> {
  const folder = new Folder();
  project.provide('tarball', await packInto(folder));
  return () => folder.remove();
}
