package org.perimor.core.transform.internal.pencil;

import java.util.List;
import org.perimor.core.linalg.internal.Matrix;

/**
 * One step of the finite or the infinite part of a model, with the maps that cut it out of the whole.
 *
 * @param dynamics {@code F} of the finite part {@code x+ = F x + B u}, or {@code N} of the infinite part {@code N x+ =
 *     x + B u}
 * @param left takes the model's equations of this step to the part's
 * @param right takes the part's states at this step to the model's
 */
public record Block(Matrix dynamics, Matrix b, Matrix c, Matrix left, Matrix right) {
    /** Returns the block of no states. */
    static Block empty(DescriptorStep step) {
        return new Block(
                Matrix.zeros(0, 0),
                Matrix.zeros(0, step.b().columns()),
                Matrix.zeros(step.c().rows(), 0),
                Matrix.zeros(0, step.equations()),
                Matrix.zeros(step.states(), 0));
    }

    /** Sets blocks of one model side by side. */
    static Block joined(List<Block> blocks) {
        Matrix b = Matrix.above(blocks.stream().map(Block::b).toList());
        Matrix dynamics = Matrix.zeros(
                b.rows(),
                blocks.stream().mapToInt(block -> block.dynamics.columns()).sum());
        int row = 0;
        int column = 0;
        for (Block block : blocks) {
            block.dynamics.copyInto(dynamics, row, column);
            row += block.dynamics.rows();
            column += block.dynamics.columns();
        }
        return new Block(
                dynamics,
                b,
                Matrix.beside(blocks.stream().map(Block::c).toList()),
                Matrix.above(blocks.stream().map(Block::left).toList()),
                Matrix.beside(blocks.stream().map(Block::right).toList()));
    }

    public int order() {
        return c.columns();
    }

    Block withDynamics(Matrix other) {
        return new Block(other, b, c, left, right);
    }

    Block withMaps(Matrix otherLeft, Matrix otherRight) {
        return new Block(dynamics, b, c, otherLeft, otherRight);
    }
}
