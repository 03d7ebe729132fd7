/**
 * The strongly connected components of a graph on `0 … size - 1`, each after all that it reaches, by Tarjan's
 * algorithm. Its stack is on the heap, since a chain of declarations can be long.
 */
export function stronglyConnected(size: number, successors: (node: number) => readonly number[]): number[][] {
  const components: number[][] = [];
  /** For each node, 0 before its visit, then the least height on `open` that it reaches, and at last `DONE`. */
  const low = new Int32Array(size);
  const DONE = size + 1;
  const open: number[] = [];
  const path: { readonly node: number; readonly height: number; next: number }[] = [];
  const visit = (node: number): void =>
    void path.push({ node, height: (low[node] = open.push(node)), next: 0 });
  for (let root = 0; root < size; root++) {
    if (low[root] === 0) visit(root);
    for (let top; (top = path.at(-1));) {
      const successor = successors(top.node)[top.next];
      if (successor === undefined) {
        path.pop();
        if (low[top.node] !== top.height) continue;
        const component = open.splice(top.height - 1);
        for (const member of component) low[member] = DONE;
        components.push(component.sort((a, b) => a - b));
      } else if (low[successor] === 0) visit(successor);
      else {
        low[top.node] = Math.min(low[top.node] as number, low[successor] as number);
        top.next++;
      }
    }
  }
  return components;
}
