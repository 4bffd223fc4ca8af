import { RecommenderModel } from '../model/recommender-model.js';
import { HYBRID_KIND, type HybridState } from './hybrid-scorer.js';

/** A fitted `Hybrid`. Its `parts` are the models of its recommenders, and it knows every item that any of them does. */
export class HybridModel extends RecommenderModel<HybridState> {
  protected readonly kind = HYBRID_KIND;

  /** Each part's share of the blend. */
  get weights(): readonly number[] {
    return [...this.data.state.weights];
  }
}
