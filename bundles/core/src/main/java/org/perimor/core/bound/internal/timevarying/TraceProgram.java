package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SymmetricEigen;
import org.perimor.core.linalg.internal.Triangular;

/**
 * The semidefinite program {@code min offset + trace(W S)} with {@code Z_1 = S - F S F' >= 0} and
 * {@code Z_2 = S - N >= 0}. Its dual has {@code Y_1, Y_2 >= 0} with {@code Y_1 - F' Y_1 F + Y_2 = W}.
 *
 * <p>A primal-dual interior-point method, with the HKM direction and Mehrotra's corrector. Every {@code S} on the way
 * is strictly feasible, so stopping early costs tightness alone.
 *
 * <p>Cost: a Cholesky factor of order {@code n (n + 1) / 2} in each of some 20 iterations.
 */
record TraceProgram(Matrix monodromy, Matrix floor, Matrix weight, double offset) {
    private static final int MAX_ITERATIONS = 80;

    /** After this many iterations without progress near the optimum, rounding has taken over. */
    private static final int PATIENCE = 3;

    private static final double GOAL = 1e-10;
    private static final double ACCEPTABLE = 1e-4;
    private static final double SHARE_OF_WAY_TO_BOUNDARY = 0.95;

    /** The least weight of a direction. Without it, {@code S} would drift up where it barely counts. */
    private static final double LEAST_WEIGHT = 1e-6;

    /** One constraint {@code Z = S - G S G' - N >= 0} at an iterate: the slack, its inverse and the multiplier. */
    private record Cone(Matrix g, Matrix z, Matrix inverse, Matrix y) {
        Matrix apply(Matrix s) {
            return s.minus(g.times(s).timesTranspose(g)).symmetricPart();
        }

        Matrix adjoint(Matrix multiplier) {
            return multiplier.minus(g.transposeTimes(multiplier).times(g));
        }

        /** Returns the change of {@code Y} that linearises {@code Y = aim} along a change of {@code Z}. */
        Move move(Matrix change, Matrix aim) {
            Matrix dz = apply(change);
            return new Move(dz, aim.minus(y).minus(y.times(dz).times(inverse)).symmetricPart());
        }
    }

    private record Move(Matrix z, Matrix y) {}

    private record Direction(Matrix s, List<Move> moves, double primalLength, double dualLength) {}

    /** Returns {@code trace(W S)} from a factor of {@code S}. */
    double cost(Matrix factor) {
        return factor.times(weight).dot(factor);
    }

    /** Returns a figure that {@code trace(W S)} cannot go below, from {@code S >= 0} and {@code S >= N} alone. */
    double leastConceivable() {
        SymmetricEigen eigen = SymmetricEigen.of(weight);
        Matrix root = eigen.vectors()
                .scaledColumns(Arrays.stream(eigen.values())
                        .map(value -> Math.sqrt(Math.max(0, value)))
                        .toArray());
        return Arrays.stream(SymmetricEigen.of(root.transposeTimes(floor).times(root))
                        .values())
                .filter(value -> value > 0)
                .sum();
    }

    /**
     * Returns the best feasible {@code S} that is reached.
     *
     * @param start a strictly feasible {@code S}
     * @param scale the objective at some good feasible point
     */
    Matrix solve(Matrix start, double scale, Work work) {
        int order = start.rows();
        Matrix cost = weight.plusIdentity(LEAST_WEIGHT * scale / order);
        Matrix s = start;
        List<Cone> cones = centred(start, cost.dot(start) / order);
        double distance = 1;
        for (int iteration = 0, idle = 0;
                iteration < MAX_ITERATIONS && idle < PATIENCE && distance > GOAL;
                iteration++) {
            work.report("Gramian of least trace", Math.log(distance) / Math.log(GOAL));
            Direction direction =
                    cones.isEmpty() ? null : direction(cones, cost).orElse(null);
            cones = direction == null ? List.of() : advance(s, cones, direction);
            if (direction == null || cones.isEmpty()) {
                break;
            }
            s = s.plus(direction.primalLength(), direction.s());
            double reached = distanceFromLeast(s, cones, cost) / (offset + cost.dot(s));
            idle = reached >= distance && distance < ACCEPTABLE ? idle + 1 : 0;
            distance = Math.min(distance, reached);
        }
        if (distance > ACCEPTABLE) {
            work.notice("The search for the Gramian of least trace stopped early. The bounds hold, but may be loose.");
        }
        return s;
    }

    private List<Cone> centred(Matrix s, double level) {
        Matrix identity = Matrix.identity(s.rows());
        return cones(s, List.of(identity, identity)).stream()
                .map(cone -> new Cone(
                        cone.g(), cone.z(), cone.inverse(), cone.inverse().scaled(level)))
                .toList();
    }

    /** Returns both constraints at {@code S}, or none if rounding has put it outside. */
    private List<Cone> cones(Matrix s, List<Matrix> multipliers) {
        Matrix first = s.minus(monodromy.times(s).timesTranspose(monodromy)).symmetricPart();
        Matrix second = s.minus(floor);
        Optional<Matrix> firstInverse = inverse(first);
        Optional<Matrix> secondInverse = inverse(second);
        if (firstInverse.isEmpty() || secondInverse.isEmpty()) {
            return List.of();
        }
        return List.of(
                new Cone(monodromy, first, firstInverse.get(), multipliers.get(0)),
                new Cone(Matrix.zeros(s.rows(), s.rows()), second, secondInverse.get(), multipliers.get(1)));
    }

    private List<Cone> advance(Matrix s, List<Cone> cones, Direction direction) {
        List<Matrix> multipliers = IntStream.range(0, cones.size())
                .mapToObj(i -> cones.get(i)
                        .y()
                        .plus(direction.dualLength(), direction.moves().get(i).y()))
                .toList();
        return cones(s.plus(direction.primalLength(), direction.s()), multipliers);
    }

    /** Returns the duality gap, with what the dual's residual could hide. */
    private static double distanceFromLeast(Matrix s, List<Cone> cones, Matrix cost) {
        Matrix residual = cost;
        for (Cone cone : cones) {
            residual = residual.minus(cone.adjoint(cone.y()));
        }
        return gap(cones) + residual.times(s).norm();
    }

    private static double gap(List<Cone> cones) {
        return cones.stream().mapToDouble(cone -> cone.y().dot(cone.z())).sum();
    }

    /** Predicts the step to the optimum, and corrects it towards the central path by as much as it fell short. */
    private static Optional<Direction> direction(List<Cone> cones, Matrix cost) {
        return newtonEquation(cones).factor().map(equation -> {
            Matrix zero = Matrix.zeros(cost.rows(), cost.rows());
            Direction predictor = towards(List.of(zero, zero), cones, cost, equation);
            double level = Math.pow(gapAfter(cones, predictor) / gap(cones), 2) * gap(cones) / (2 * cost.rows());
            var aims = new ArrayList<Matrix>();
            for (int i = 0; i < cones.size(); i++) {
                Move move = predictor.moves().get(i);
                aims.add(move.y()
                        .times(move.z())
                        .scaled(-1)
                        .plusIdentity(level)
                        .times(cones.get(i).inverse()));
            }
            return towards(aims, cones, cost, equation);
        });
    }

    private static SymmetricEquation newtonEquation(List<Cone> cones) {
        var equation = new SymmetricEquation(cones.get(0).z().rows());
        for (Cone cone : cones) {
            Matrix g = cone.g();
            equation.add(cone.y(), cone.inverse());
            if (g.maxAbs() > 0) {
                Matrix yg = cone.y().times(g);
                Matrix inverseG = cone.inverse().times(g);
                equation.add(yg.scaled(-1), inverseG);
                equation.add(yg.transposed().scaled(-1), inverseG.transposed());
                equation.add(g.transposeTimes(yg), g.transposeTimes(inverseG));
            }
        }
        return equation;
    }

    private static Direction towards(List<Matrix> aims, List<Cone> cones, Matrix cost, UnaryOperator<Matrix> solver) {
        Matrix right = cost.scaled(-1);
        for (int i = 0; i < cones.size(); i++) {
            right = right.plus(cones.get(i).adjoint(aims.get(i)));
        }
        Matrix change = solver.apply(right);
        var moves = new ArrayList<Move>();
        double primalLength = 1;
        double dualLength = 1;
        for (int i = 0; i < cones.size(); i++) {
            Move move = cones.get(i).move(change, aims.get(i));
            moves.add(move);
            primalLength = Math.min(primalLength, safeLength(cones.get(i).z(), move.z()));
            dualLength = Math.min(dualLength, safeLength(cones.get(i).y(), move.y()));
        }
        return new Direction(change, moves, primalLength, dualLength);
    }

    private static double gapAfter(List<Cone> cones, Direction direction) {
        double gap = 0;
        for (int i = 0; i < cones.size(); i++) {
            Move move = direction.moves().get(i);
            gap += cones.get(i)
                    .y()
                    .plus(direction.dualLength(), move.y())
                    .dot(cones.get(i).z().plus(direction.primalLength(), move.z()));
        }
        return gap;
    }

    /** Returns how far a positive definite matrix may move along a change, and stay well inside the cone. */
    private static double safeLength(Matrix point, Matrix change) {
        return Triangular.cholesky(point)
                .map(r -> Triangular.solveTransposed(
                        r, Triangular.solveTransposed(r, change).transposed()))
                .map(relative -> SymmetricEigen.of(relative.symmetricPart()).values()[0])
                .map(least -> least < 0 ? -SHARE_OF_WAY_TO_BOUNDARY / least : 1)
                .orElse(0.0);
    }

    private static Optional<Matrix> inverse(Matrix positive) {
        return Triangular.cholesky(positive).map(r -> {
            Matrix half = Triangular.solve(r, Matrix.identity(r.rows()));
            return half.timesTranspose(half);
        });
    }
}
