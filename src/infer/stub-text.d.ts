/** The build bundles a stub file as its text. */
declare module "*.astub" {
  const text: string;
  export default text;
}
