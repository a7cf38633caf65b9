package org.perimor.matrix;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.ReductionMethod;

/**
 * A line to run on every specimen. The result must differ from that of the base line, or say why it does not.
 *
 * @param variation the options under test, which are added to the base line
 */
record Row(String base, String variation) {
    private static final List<String> CHANNELS = List.of("--inputs 2", "--outputs 1");
    static final List<String> DISCRETISATION =
            List.of("--step 0.3333333333333333", "--scheme tustin", "--scheme euler", "--rank-tolerance 0.05");
    private static final List<String> LOW_RANK =
            List.of("--rank 6", "--tolerance 0.01", "--iterations 1", "--projection dominant");

    /** Returns all rows. MARGIN, ORDERS and STEP stand for values that suit the specimen. */
    static List<Row> all() {
        var rows = new ArrayList<Row>();
        addAnalysis(rows, "info");
        addAnalysis(rows, "norm", "--minus @coarse.mat");
        addAnalysis(rows, "hsv");
        addAnalysis(rows, "minreal", "--balancing-free", "--tolerance 0.1", "--projections");
        addAnalysis(rows, "balance", "--projections");
        add(rows, "reduce", "");
        for (ReductionMethod method : Reducer.methods()) {
            String reduce = "reduce --method " + method.id();
            add(rows, "hsv --method " + method.id(), "");
            add(rows, reduce, "", "--orders ORDERS", "--bound 50%", "--error 30%", "--threshold 30%");
            addAnalysis(rows, reduce + " --order 5", "--match-dc", "--scale-channels", "--no-verify", "--projections");
        }
        for (String command : List.of("hsv", "reduce --order 5")) {
            add(rows, command + " --method lifted --lift-at 0", "--lift-at 2");
            add(rows, command + " --method low-rank", LOW_RANK);
            add(rows, command + " --method low-rank --solver krylov", "--solver recursion", "--solver rational");
        }
        addSampled(rows, "simulate --steps 10", "--signal impulse", "--signal @signal.csv", "--steps 7");
        addSampled(rows, "discretize");
        addSampled(rows, "multirate", "--input-rates 2,1", "--output-rates 1,3");
        add(rows, "lift", "", "--at STEP", "--cyclic");
        add(rows, "lift", CHANNELS);
        add(rows, "unlift --period 2", "", "--step-inputs 2,0", "--step-outputs 0,2", "--tolerance 0.5");
        add(rows, "convert", "");
        add(rows, "convert", CHANNELS);
        return rows;
    }

    private static void addAnalysis(List<Row> rows, String base, String... variations) {
        addSampled(rows, base, variations);
        add(rows, base, "--margin MARGIN");
    }

    private static void addSampled(List<Row> rows, String base, String... variations) {
        add(rows, base, "");
        add(rows, base, variations);
        add(rows, base, CHANNELS);
        add(rows, base, DISCRETISATION);
    }

    private static void add(List<Row> rows, String base, String... variations) {
        add(rows, base, List.of(variations));
    }

    private static void add(List<Row> rows, String base, List<String> variations) {
        variations.forEach(variation -> rows.add(new Row(base, variation)));
    }

    /** Returns the option under test, or an empty text. */
    String flag() {
        return variation.split(" ")[0];
    }

    Line line(Specimen specimen) {
        return Line.of(base)
                .with(variation
                        .replace("MARGIN", Double.toString(specimen.margin()))
                        .replace("ORDERS", "4,3,5,4,3,5,4,3,5,4,3,5".substring(0, 2 * specimen.steps() - 1))
                        .replace("STEP", Integer.toString(specimen.transientSteps() + 1)));
    }

    @Override
    public String toString() {
        return Line.of(base).with(variation).toString();
    }
}
