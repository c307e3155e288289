// Approximate minimum degree, after P. R. Amestoy, T. A. Davis and I. S. Duff, SIAM J. Matrix Anal. Appl. 17 (1996).
import { BlockPool } from '../direct/block-pool';
import { Indices } from '../indices';
import { CountBuckets } from './count-buckets';
import { GraphNode, QuotientGraph } from './quotient-graph';

/** Eliminates a variable of least approximate degree at each step, together with all that cannot be told from it. */
@final
export class MinimumDegree {
  private readonly order: Indices;
  private readonly buckets: CountBuckets;
  private readonly firstWithHash: Indices;
  private ordered: i32 = 0;
  private remaining: i32 = 0;
  private leastDegree: i32 = 0;
  private stamp: i32 = 0;

  constructor(private readonly graph: QuotientGraph) {
    this.order = Indices.zeros(graph.variables);
    this.buckets = new CountBuckets(graph.variables);
    this.firstWithHash = Indices.zeros(graph.variables);
  }

  /** The variables in their order of elimination. Those that the graph gives no weight come last. */
  run(): Indices {
    const graph = this.graph;
    for (let i = graph.variables - 1, last = i; i >= 0; i--) {
      if (graph.node(i).weight == 0) this.order[last--] = i;
      else {
        this.buckets.add(i, graph.node(i).degree);
        this.remaining++;
      }
    }
    while (this.remaining > 0) {
      while (this.buckets.first[this.leastDegree] < 0) this.leastDegree++;
      const pivot = graph.node(this.buckets.first[this.leastDegree]);
      this.buckets.remove(pivot.id);
      this.emit(pivot, pivot.weight);
      this.formElement(pivot);
      this.measureElements(pivot);
      for (let p = pivot.list; p < pivot.listEnd; p += 4) this.updateVariable(GraphNode.at(p), pivot);
      for (let p = pivot.list; p < pivot.listEnd; p += 4) this.mergeTwins(GraphNode.at(p));
      this.refile(pivot);
    }
    return this.order;
  }

  private emit(variable: GraphNode, weight: i32): void {
    let member = variable;
    for (let k = 0; k < weight; k++, member = changetype<GraphNode>(member.nextMember))
      this.order[this.ordered++] = member.id;
    this.remaining -= weight;
    variable.weight = 0;
  }

  /** Turns the pivot into the element of all its neighbours, which absorbs the elements that it lay in. */
  private formElement(pivot: GraphNode): void {
    const list = pivot.list;
    const elementsEnd = pivot.elementsEnd;
    const listEnd = pivot.listEnd;
    // Without elements the new list is part of the old one, and can be written over it.
    if (elementsEnd > list) {
      pivot.capacity = BlockPool.capacityFor(pivot.degree);
      pivot.list = this.graph.pool.take(pivot.capacity);
    }
    pivot.listEnd = pivot.list;
    pivot.degree = 0;
    for (let p = list; p < elementsEnd; p += 4) {
      const element = GraphNode.at(p);
      this.gather(element.list, element.listEnd, pivot);
      this.graph.absorb(element);
    }
    this.gather(elementsEnd, listEnd, pivot);
  }

  private gather(start: usize, end: usize, pivot: GraphNode): void {
    for (let p = start; p < end; p += 4) {
      const variable = GraphNode.at(p);
      if (variable.weight <= 0) continue;
      pivot.degree += variable.weight;
      variable.weight = -variable.weight;
      pivot.append(variable);
      this.buckets.remove(variable.id);
    }
  }

  /** Finds |L_e \ L_p| for every element e that meets the pivot's element L_p. */
  private measureElements(pivot: GraphNode): void {
    const stamp = ++this.stamp;
    for (let p = pivot.list; p < pivot.listEnd; p += 4) {
      const variable = GraphNode.at(p);
      const negatedWeight = variable.weight;
      for (let q = variable.list, end = variable.elementsEnd; q < end; q += 4) {
        const element = GraphNode.at(q);
        element.outside = select(element.outside, element.degree, element.stamp == stamp) + negatedWeight;
        element.stamp = stamp;
      }
    }
  }

  /** Drops what the new element covers from a variable's list, and bounds its degree outside that element. */
  private updateVariable(variable: GraphNode, pivot: GraphNode): void {
    let degree: i64 = 0;
    let hash: usize = 0;
    let to = variable.list;
    let p = to;
    for (const end = variable.elementsEnd; p < end; p += 4) {
      const element = GraphNode.at(p);
      if (element.outside > 0) {
        degree += element.outside;
        hash += changetype<usize>(element);
        store<usize>(to, changetype<usize>(element));
        to += 4;
      } else if (element.degree >= 0) this.graph.absorb(element);
    }
    const elementsEnd = to;
    for (const end = variable.listEnd; p < end; p += 4) {
      const neighbour = GraphNode.at(p);
      if (neighbour.weight <= 0) continue;
      degree += neighbour.weight;
      hash += changetype<usize>(neighbour);
      store<usize>(to, changetype<usize>(neighbour));
      to += 4;
    }
    if (degree == 0) {
      // It has no neighbour that the pivot lacks, so it can follow at once without fill.
      pivot.degree += variable.weight;
      this.emit(variable, -variable.weight);
      return;
    }

    // The list has lost the pivot or one of its elements, so there is room for the new element.
    store<usize>(to, load<usize>(elementsEnd));
    store<usize>(elementsEnd, changetype<usize>(pivot));
    variable.elementsEnd = elementsEnd + 4;
    variable.listEnd = to + 4;
    variable.degree = <i32>min<i64>(variable.degree, degree);
    // Counting from the first node keeps the ordering independent of where the graph lies in memory.
    const idSum = (hash - ((to - variable.list) >> 2) * changetype<usize>(this.graph.node(0))) / offsetof<GraphNode>();
    variable.hash = idSum % this.graph.variables;
    variable.nextWithHash = this.firstWithHash[variable.hash];
    this.firstWithHash[variable.hash] = changetype<i32>(variable);
  }

  /** Among the variables with this one's hash, merges those with equal lists into supervariables. */
  private mergeTwins(variable: GraphNode): void {
    if (variable.weight == 0) return;
    let kept = changetype<GraphNode>(this.firstWithHash[variable.hash]);
    this.firstWithHash[variable.hash] = 0;
    for (; changetype<usize>(kept) && kept.nextWithHash; kept = changetype<GraphNode>(kept.nextWithHash)) {
      const stamp = ++this.stamp;
      for (let p = kept.list; p < kept.listEnd; p += 4) GraphNode.at(p).stamp = stamp;
      for (let before = kept; before.nextWithHash; ) {
        const other = changetype<GraphNode>(before.nextWithHash);
        let p = other.list;
        if (other.listEnd - p == kept.listEnd - kept.list)
          while (p < other.listEnd && GraphNode.at(p).stamp == stamp) p += 4;
        if (p < other.listEnd) {
          before = other;
          continue;
        }
        before.nextWithHash = other.nextWithHash;
        kept.weight += other.weight;
        other.weight = 0;
        const member = kept.nextMember;
        kept.nextMember = other.nextMember;
        other.nextMember = member;
      }
    }
  }

  /** Completes the degrees of the element's variables, and clears the departed ones from its list. */
  private refile(pivot: GraphNode): void {
    const end = pivot.listEnd;
    pivot.listEnd = pivot.list;
    for (let p = pivot.list; p < end; p += 4) {
      const variable = GraphNode.at(p);
      if (variable.weight == 0) continue;
      variable.weight = -variable.weight;
      variable.degree = min(variable.degree + pivot.degree, this.remaining) - variable.weight;
      this.buckets.add(variable.id, variable.degree);
      this.leastDegree = min(this.leastDegree, variable.degree);
      pivot.append(variable);
    }
  }
}
