import { allocate } from '../memory';
import { Problem } from '../problem';
import { Objective } from '../singly/objective';
import { SinglyConstrained } from '../singly/program';
import { breakdown, counter, Status } from '../status';
import { Vector } from '../vector';
import { StepRule } from './step-rule';
import { ViolatingPair } from './violating-pair';

const AT_LOWER = 1;
const AT_UPPER = 2;
/** Rounding errors are cleared after this many moves for each variable. */
const MOVES_PER_REFRESH = 100;
/** The judge rounds its gradient in another way, so the method's own test aims a little lower. */
const SAFETY: f64 = 0.999;
/** A slope below this, relative to the derivatives, may be rounding, and proves no ray of descent. */
const NOISE: f64 = 1e-9;
/** How far sum x may be from b, relative to its terms, before it is put right. */
const DRIFT: f64 = 1e-12;

/** The problem in the variables a_i x_i, so that its equality is sum x = b. */
export function withUnitSum(problem: Problem): SinglyConstrained {
  const program = new SinglyConstrained(problem);
  program.toUnitSum();
  return program;
}

/** What the methods that move two coordinates at a time share: the move, the stopping test and the counts. */
@final
export class PairDescent {
  readonly objective: Objective;
  /** H_ii, or the Lipschitz constants of a separable f. */
  readonly L: Vector;
  readonly pair: ViolatingPair;
  /** The violation at which the method's own test ends the run. Negative if it is not to. */
  readonly goal: f64;
  /** Partial derivatives taken. The methods add their own. */
  derivatives: i64 = 0;
  isUnbounded: bool = false;
  private readonly x: Vector;
  private readonly lower: Vector;
  private readonly upper: Vector;
  /** One byte for each variable: AT_LOWER, AT_UPPER, both or neither. */
  private readonly sides: usize;
  private moves: i64 = 0;
  private movesAtRefresh: i64 = 0;

  constructor(
    readonly program: SinglyConstrained,
    private readonly rule: StepRule,
    tolerance: f64,
  ) {
    this.objective = program.objective;
    this.L = program.objective.diagonal();
    this.pair = new ViolatingPair(program);
    this.goal = tolerance > 0 ? SAFETY * tolerance : -1;
    this.x = program.x;
    this.lower = program.lower;
    this.upper = program.upper;
    this.sides = allocate(program.n);
    for (let i = 0; i < program.n; i++) this.place(i, program.x[i]);
  }

  /** Whether both are at lower bounds or both at upper bounds, so that neither direction is open. */
  @inline
  isBlocked(i: i32, j: i32): bool {
    const sides = this.sides;
    return (load<u8>(sides + i) & load<u8>(sides + j)) != 0;
  }

  /** Whether there is room in the direction of descent, given g = derivative j - derivative i. */
  @inline
  canMove(i: i32, j: i32, g: f64): bool {
    const sides = this.sides;
    if (g > 0) return !((load<u8>(sides + i) & AT_UPPER) | (load<u8>(sides + j) & AT_LOWER));
    return g < 0 && !((load<u8>(sides + i) & AT_LOWER) | (load<u8>(sides + j) & AT_UPPER));
  }

  /** Adds t to x_i and takes it from x_j, given their derivatives and H_ij; returns t. The objective is not told. */
  @inline
  exchange(i: i32, gi: f64, j: i32, gj: f64, cross: f64): f64 {
    const curvature = this.L[i] + this.L[j] - 2 * cross;
    return gj > gi ? this.transfer(i, gi, j, gj, curvature) : -this.transfer(j, gj, i, gi, curvature);
  }

  /** `exchange` for a pair that has no pivot, at the objective's tracked point. */
  move(i: i32, gi: f64, j: i32, gj: f64): void {
    const objective = this.objective;
    objective.setPivot(j);
    const t = this.exchange(i, gi, j, gj, objective.cross(i));
    objective.move(i, t, j, -t);
  }

  /** Begins an outer iteration, and says whether the stopping test wants to see its derivatives. */
  beginSweep(): bool {
    if (this.isStale) this.refresh();
    this.pair.clear();
    return this.goal > 0;
  }

  /** Gives the stopping test two derivatives. False once this outer iteration cannot pass it. */
  watch(i: i32, gi: f64, j: i32, gj: f64): bool {
    this.pair.see(i, gi);
    this.pair.see(j, gj);
    return this.pair.violation <= this.goal;
  }

  /** The derivatives of a sweep come from different points, so a pass is confirmed at the last one, then from scratch. */
  endSweep(hasPassed: bool): Status {
    if (!hasPassed || this.scan(this.goal) > this.goal) return this.status;
    this.refresh();
    return this.scan(this.goal) > this.goal ? this.status : Status.Done;
  }

  get status(): Status {
    return this.isUnbounded ? breakdown('the objective is unbounded below') : Status.Continue;
  }

  /** Looks for the most violating pair at the tracked point, until a violation is above `enough`; returns it. */
  scan(enough: f64): f64 {
    const pair = this.pair;
    const n = this.x.length;
    pair.clear();
    let i = 0;
    for (; i < n && pair.violation <= enough; i++) pair.see(i, this.objective.partial(i));
    this.derivatives += i;
    return pair.violation;
  }

  get isStale(): bool {
    return this.moves - this.movesAtRefresh > <i64>this.x.length * MOVES_PER_REFRESH;
  }

  /** Gives what rounding has taken from sum x to the first variable that stays inside its bounds with it. */
  restoreSum(): void {
    const x = this.x;
    this.movesAtRefresh = this.moves;
    let missing = this.program.b;
    let size = 0.0;
    for (let i = 0; i < x.length; i++) {
      missing -= x[i];
      size += abs(x[i]);
    }
    if (abs(missing) <= DRIFT * size) return;
    for (let i = 0; i < x.length; i++) {
      if (min(x[i] - this.lower[i], this.upper[i] - x[i]) <= 2 * abs(missing)) continue;
      x[i] += missing;
      return;
    }
  }

  answer(): Vector {
    counter('partialDerivatives', <f64>(this.derivatives + this.rule.derivatives));
    counter('moves', <f64>this.moves);
    return this.program.answer();
  }

  private refresh(): void {
    this.restoreSum();
    this.objective.track(this.x);
  }

  private transfer(up: i32, low: f64, down: i32, high: f64, curvature: f64): f64 {
    const rising = this.x[up];
    const falling = this.x[down];
    const ceiling = this.upper[up];
    const ground = this.lower[down];
    const room = min(ceiling - rising, falling - ground);
    const g = high - low;
    if (curvature <= 0 && room == Infinity) {
      if (g > NOISE * (1 + abs(low))) this.isUnbounded = true;
      return 0;
    }
    const t = this.rule.length(up, down, g, curvature, room);
    this.place(up, t < ceiling - rising ? min(rising + t, ceiling) : ceiling);
    this.place(down, t < falling - ground ? max(falling - t, ground) : ground);
    this.moves++;
    return t;
  }

  @inline
  private place(i: i32, value: f64): void {
    this.x[i] = value;
    store<u8>(this.sides + i, <i32>(value <= this.lower[i]) * AT_LOWER + <i32>(value >= this.upper[i]) * AT_UPPER);
  }
}
