package org.perimor.diagram.internal.canvas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.Wire;

/**
 * Lays the wires of a diagram in level and upright runs. Each takes the cheapest of the paths with at most four
 * corners, where length and corners cost little, and crossing a block or running along another signal costs much.
 */
public final class Routes {
    private static final int STUB = 16;
    private static final int LANE = 8;
    private static final int LANES = 3;
    private static final int CLEARANCE = 2;
    private static final int CORNER_COST = 20;
    private static final int CAPTION_COST = 300;
    private static final int OVERLAP_COST = 1000;
    private static final int BLOCK_COST = 10_000;
    private static final int NEIGHBOURHOOD = 80;

    private final Map<String, BlockGeometry> footprints = new LinkedHashMap<>();
    private final Map<Wire, List<Point>> paths = new LinkedHashMap<>();

    /** What a run pays for entering an area. */
    private record Toll(Rectangle area, int cost) {
        /** To cross another wire is as cheap as a corner. */
        int paidBy(Rectangle run) {
            Rectangle shared = run.getIntersection(area);
            return cost == OVERLAP_COST && Math.max(shared.width, shared.height) <= 2 * CLEARANCE + 1
                    ? CORNER_COST
                    : cost;
        }
    }

    /** Routes all wires, the short ones first. */
    public Routes(Diagram diagram) {
        diagram.blocks().forEach(block -> footprints.put(block.name(), new BlockGeometry(block)));
        diagram.wires().stream()
                .sorted(Comparator.comparingDouble(wire -> start(wire).getDistance(end(wire))))
                .forEachOrdered(wire -> paths.put(wire, cheapest(wire)));
    }

    /** Returns the start, the corners and the end of a wire. */
    public List<Point> path(Wire wire) {
        return paths.getOrDefault(wire, List.of());
    }

    /** Returns the points at which other wires from the same port part from this one. */
    List<Point> forks(Wire wire) {
        return paths.keySet().stream()
                .filter(other -> !other.equals(wire) && isSameSignal(wire, other))
                .map(other -> parting(path(wire), path(other)))
                .distinct()
                .toList();
    }

    private static Point parting(List<Point> one, List<Point> other) {
        int at = 1;
        while (at < Math.min(one.size(), other.size()) - 1 && one.get(at).equals(other.get(at))) {
            at++;
        }
        Point common = one.get(at - 1);
        boolean shareRun = run(common, one.get(at)).contains(other.get(at))
                || run(common, other.get(at)).contains(one.get(at));
        boolean oneTurnsFirst = common.getDistance(one.get(at)) < common.getDistance(other.get(at));
        return !shareRun ? common : oneTurnsFirst ? one.get(at) : other.get(at);
    }

    private List<Point> cheapest(Wire wire) {
        Point start = start(wire);
        Point end = end(wire);
        Rectangle region = run(start, end).expand(NEIGHBOURHOOD, NEIGHBOURHOOD);
        List<Toll> tolls = tolls(wire, region);
        int[] lasts = lanes(end.x, -geometry(wire.to()).direction(), start.x);
        List<Point> best = List.of(start, end);
        int least = Integer.MAX_VALUE;
        for (int y : levels(start, end, region)) {
            for (int first : lanes(start.x, geometry(wire.from()).direction(), end.x)) {
                for (int last : lasts) {
                    List<Point> path = corners(start, first, y, last, end);
                    int cost = cost(path, tolls, least);
                    if (cost < least) {
                        least = cost;
                        best = path;
                    }
                }
            }
        }
        return best;
    }

    /** Returns where a wire may turn, outward from a port: halfway to its other end if that lies ahead, or close by. */
    private static int[] lanes(int port, int outward, int otherEnd) {
        IntStream halfway = IntStream.of((port + otherEnd) / 2).filter(x -> (x - port) * outward >= LANE);
        IntStream close = IntStream.range(0, 2 * LANES).map(jobs -> port + outward * (STUB + jobs * LANE));
        return IntStream.concat(halfway, close).toArray();
    }

    /** Returns the heights at which the middle run may lie: those of the ends, and just clear of each block. */
    private int[] levels(Point start, Point end, Rectangle region) {
        IntStream clear = footprints.values().stream()
                .map(BlockGeometry::bounds)
                .filter(region::intersects)
                .flatMapToInt(bounds -> IntStream.range(1, LANES)
                        .flatMap(jobs -> IntStream.of(bounds.bottom() + jobs * LANE, bounds.y - jobs * LANE)));
        return IntStream.concat(IntStream.of(start.y, end.y), clear).distinct().toArray();
    }

    private List<Toll> tolls(Wire wire, Rectangle region) {
        var tolls = new ArrayList<Toll>();
        for (BlockGeometry geometry : footprints.values()) {
            tolls.add(new Toll(geometry.body().expand(-1, 4), BLOCK_COST));
            tolls.add(new Toll(geometry.caption().shrink(2 * LANE, 0), CAPTION_COST));
        }
        Rectangle reach = region.getExpanded(NEIGHBOURHOOD, NEIGHBOURHOOD);
        paths.forEach((other, path) -> {
            for (int at = 1; at < path.size() && !isSameSignal(wire, other); at++) {
                tolls.add(new Toll(run(path.get(at - 1), path.get(at)).expand(CLEARANCE, CLEARANCE), OVERLAP_COST));
            }
        });
        return tolls.stream().filter(toll -> toll.area().intersects(reach)).toList();
    }

    /** Returns the cost of a path, or any figure from {@code limit} on once it is clear that it costs that much. */
    private static int cost(List<Point> path, List<Toll> tolls, int limit) {
        int cost = 0;
        for (int at = 1; at < path.size(); at++) {
            cost += CORNER_COST + (int) path.get(at - 1).getDistance(path.get(at));
        }
        for (int at = 1; at < path.size() && cost < limit; at++) {
            Rectangle run = run(path.get(at - 1), path.get(at));
            for (Toll toll : tolls) {
                cost += run.intersects(toll.area()) ? toll.paidBy(run) : 0;
            }
        }
        return cost;
    }

    /** Returns the path through two upright runs and a level one, without the points at which it does not turn. */
    private static List<Point> corners(Point start, int first, int y, int last, Point end) {
        var path = new ArrayList<>(List.of(start));
        for (Point next : List.of(
                new Point(first, start.y), new Point(first, y), new Point(last, y), new Point(last, end.y), end)) {
            int top = path.size() - 1;
            if (top > 0 && isInLine(path.get(top - 1), path.get(top), next)) {
                path.remove(top);
            }
            path.add(next);
        }
        return path;
    }

    private static boolean isInLine(Point before, Point point, Point after) {
        return (before.x == after.x || before.y == after.y)
                && run(before, after).contains(point);
    }

    private static Rectangle run(Point from, Point to) {
        return new Rectangle(from, to);
    }

    private static boolean isSameSignal(Wire one, Wire other) {
        return one.from().equals(other.from()) && one.fromPort() == other.fromPort();
    }

    private Point start(Wire wire) {
        return geometry(wire.from()).port(false, wire.fromPort());
    }

    private Point end(Wire wire) {
        return geometry(wire.to()).port(true, wire.toPort());
    }

    private BlockGeometry geometry(String name) {
        return Objects.requireNonNull(footprints.get(name));
    }
}
