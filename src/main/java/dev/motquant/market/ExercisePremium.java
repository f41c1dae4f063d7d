package dev.motquant.market;

/**
 * What the right to exercise early adds to an option's price today, where the underlying is lognormal and the rate and
 * the dividend yield are constant. It is the difference of two prices on one binomial tree, whose errors mostly cancel.
 *
 * @param interest the rate × the years to expiry
 * @param dividends the yield × the years to expiry
 */
record ExercisePremium(double forward, double interest, double dividends) {

    private static final int STEPS = 64;

    /** @param deviation volatility × √years */
    double of(OptionType type, double strike, double deviation) {
        boolean call = type == OptionType.CALL;
        // Exercise gains the dividends of a call and the interest of a put, and loses the other.
        if ((call ? dividends : interest) <= 0 && (call ? interest : dividends) >= 0) {
            return 0;
        }
        double sign = call ? 1 : -1;
        double move = deviation / Math.sqrt(STEPS);
        // Both branches have the chance one half, and this drift gives each step its forward.
        double down = Math.exp((interest - dividends) / STEPS - move) / Math.cosh(move);
        double half = Math.exp(-interest / STEPS) / 2;
        double[] prices = new double[STEPS + 1];
        double[] european = new double[STEPS + 1];
        double apart = Math.exp(2 * move);
        prices[0] = forward * Math.exp(dividends - interest) * Math.pow(down, STEPS);
        for (int j = 0; j <= STEPS; j++) {
            prices[j] = j == 0 ? prices[0] : prices[j - 1] * apart;
            european[j] = type.payoff(prices[j], strike);
        }
        double[] american = european.clone();
        double back = 1 / down;
        for (int step = STEPS - 1; step >= 0; step--) {
            for (int j = 0; j <= step; j++) {
                prices[j] *= back;
                european[j] = half * (european[j] + european[j + 1]);
                american[j] = Math.max(half * (american[j] + american[j + 1]), sign * (prices[j] - strike));
            }
        }
        return Math.max(american[0] - european[0], 0);
    }
}
