// What `page.html` gives to the scripts.

/** `Contents` in `mod.rs`. */
declare const contents: {
  files: [name: string, firstLine: number][];
  hidden: number;
  view: string | null;
  panes: Record<string, number[][]>;
};

declare function unpack(pack: number): Promise<any[]>;
