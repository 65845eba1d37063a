/** A mistake in what the command was given. Its message is printed without a stack. */
export class InputError extends Error {
  name = 'InputError';
}
