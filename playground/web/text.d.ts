declare module "*.hs" {
  const text: string;
  export default text;
}
