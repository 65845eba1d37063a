/** Whether a name is a code such as `de`, `pt-BR` or `zh_Hans`, and not a word such as `ui` or `app`. */
export function isLanguage(name: string): boolean {
  const [, language] = /^([a-z]{2,3})([-_@][a-z\d]{2,8})*$/i.exec(name) ?? [];
  return (
    language !== undefined &&
    new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language) !== undefined
  );
}
