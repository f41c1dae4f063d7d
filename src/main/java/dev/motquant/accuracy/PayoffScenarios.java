package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import java.util.Arrays;
import java.util.List;

/** What a claim pays on a few plain paths through one price, which shows where the claim lives. It serves one thread. */
public final class PayoffScenarios {

    /** A price that is moved inside a support leaves this much mass beyond it. */
    private static final double INSIDE = 1e-9;

    private final Evaluator evaluator;
    private final double[][] path;
    private final double[][] means;
    private final double[][] spreads;
    private final LineLaw[][] laws;

    public PayoffScenarios(Payoff claim, List<Law> laws) {
        evaluator = claim.evaluator();
        int assets = laws.get(0).dimension();
        path = new double[laws.size()][assets];
        means = laws.stream().map(Law::means).toArray(double[][]::new);
        this.laws = laws.stream()
                .map(law -> Laws.margins(law).toArray(LineLaw[]::new))
                .toArray(LineLaw[][]::new);
        spreads = Arrays.stream(this.laws)
                .map(date -> Arrays.stream(date).mapToDouble(LineLaw::spread).toArray())
                .toArray(double[][]::new);
    }

    /** The largest size of the payment one spread from the forwards. */
    public double typical() {
        double size = 0;
        for (int t = 0; t < means.length; t++) {
            for (int k = 0; k < means[t].length; k++) {
                for (int direction : new int[] {-1, 1}) {
                    size = Math.max(size, size(t, k, within(t, k, means[t][k] + direction * spreads[t][k])));
                }
            }
        }
        return size;
    }

    /** The payment if one asset jumps from its forward to this price on this date and stays, and no other moves. */
    double jumping(int date, int asset, double price) {
        return paid(date, date, asset, price, 0);
    }

    /**
     * The largest finite payment in size, over that path and others: the asset may be there from the first date, and
     * the other assets may move with it or against it.
     */
    double size(int date, int asset, double price) {
        double size = 0;
        int moves = means[0].length == 1 ? 0 : 1;
        for (int others = -moves; others <= moves; others++) {
            for (int from : date == 0 ? new int[] {0} : new int[] {0, date}) {
                double paid = Math.abs(paid(from, date, asset, price, others));
                size = Double.isFinite(paid) ? Math.max(size, paid) : size;
            }
        }
        if (date + 1 < path.length) {
            size = Math.max(size, leaving(date, asset, price));
        }
        return size;
    }

    /** Staying put pays nothing on a forward start, so the asset also moves on from the price, up and down. */
    private double leaving(int date, int asset, double price) {
        double size = 0;
        for (int direction : new int[] {-1, 1}) {
            fill(date, date, asset, price, 0);
            for (int t = date + 1; t < path.length; t++) {
                double move = Math.min(spreads[t][asset], (path[t][asset] - laws[t][asset].lower()) / 2);
                path[t][asset] = within(t, asset, path[t][asset] + direction * move);
            }
            double paid = Math.abs(evaluator.value(path));
            size = Double.isFinite(paid) ? Math.max(size, paid) : size;
        }
        return size;
    }

    private double paid(int from, int date, int asset, double price, int others) {
        fill(from, date, asset, price, others);
        return evaluator.value(path);
    }

    /** Prices are at their forwards before date {@code from}. Each other asset moves by {@code others} times as many spreads. */
    private void fill(int from, int date, int asset, double price, int others) {
        double move = price - means[date][asset];
        double spread = spreads[date][asset];
        for (int t = 0; t < path.length; t++) {
            int now = t;
            Arrays.setAll(path[t], k -> {
                double beside = others == 0 || spread == 0 ? 0 : others * move / spread * spreads[date][k];
                return now < from
                        ? means[now][k]
                        : within(now, k, k == asset ? carried(date, now, k, price) : means[now][k] + beside);
            });
        }
        path[date][asset] = price;
    }

    /** The price on another date that goes with staying put. A ratio keeps the digits of a price near 0. */
    private double carried(int from, int to, int asset, double price) {
        double growth = means[to][asset] / means[from][asset];
        boolean positive = laws[from][asset].lower() >= 0 && growth > 0 && Double.isFinite(growth);
        return positive ? price * growth : price + (means[to][asset] - means[from][asset]);
    }

    /** A price outside the support moves just inside it, since the claim need not be finite at an end with no atom. */
    private double within(int date, int asset, double price) {
        LineLaw law = laws[date][asset];
        return price <= law.lower() ? law.quantile(INSIDE) : price >= law.upper() ? law.upperQuantile(INSIDE) : price;
    }
}
