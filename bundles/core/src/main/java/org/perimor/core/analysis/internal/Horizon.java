package org.perimor.core.analysis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import org.perimor.core.analysis.internal.parts.Poles;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StateScaling;

/** A round number of seconds in which the slowest pole shows itself, before an unstable one drowns it. */
final class Horizon {
    /** The slowest pole decays by this exponent, or turns this often, whichever comes first. */
    private static final double DECAY = 6;

    private static final double TURNS = 25;
    private static final double WITHOUT_POLES = 10;

    private Horizon() {}

    static double of(Realization system, Work work) {
        Realization scaled = StateScaling.of(system, work).apply(system);
        return of(Poles.values(scaled, work), scaled.step(0).a().maxAbs());
    }

    /** Takes the poles of a matrix whose entries reach this size, or 0 if that is unknown. */
    static double of(List<Multiplier> poles, double size) {
        List<Multiplier> others = StabilityRule.withoutIntegrators(poles, size);
        double seconds = others.stream()
                .min(Comparator.comparingDouble(Multiplier::modulus))
                .map(pole -> Math.min(DECAY / Math.abs(pole.real()), TURNS * 2 * Math.PI / pole.modulus()))
                .orElse(WITHOUT_POLES);
        double growth = others.stream().mapToDouble(Multiplier::real).reduce(0, Math::max);
        return new BigDecimal(Math.min(seconds, DECAY / growth))
                .round(new MathContext(1))
                .doubleValue();
    }
}
