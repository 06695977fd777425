package dev.extrema.engine.algorithm.multimodal.internal;

import dev.extrema.engine.algorithm.single.Gravity;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The population of {@link KMeansGravitationalSearch}: agents that move, and compete, within their own cluster. */
public final class NichedAgents {
    private static final int MOST_DRAWS = 1000;
    private static final int MOST_CLUSTERINGS = 20;
    private static final int MOST_REDRAWS_OF_A_POINT = 20;

    /** Bounds the redrawing of a large population, which hardly ever gives every cluster two members. */
    private static final double MOST_WORK_ON_DRAWS = 2e6;

    private static final Comparator<Agent> BEST_FIRST = Comparator.comparing(Agent::site, Site.BEST_FIRST);

    private record Agent(Site site, double[] velocity) {}

    private final UnitBox box;
    private final Search search;
    private final int size;
    private final KMeans kMeans;
    private final Gravity gravity;
    private final Agent[] parents;
    private final Agent[] children;
    private final Site[] sites;
    private final List<List<Integer>> clusters = new ArrayList<>();
    private final List<Agent> pool = new ArrayList<>();
    private final List<Agent> unmoved = new ArrayList<>();

    public NichedAgents(UnitBox box, int size, int clusterCount) {
        this.box = box;
        this.size = size;
        search = box.search;
        kMeans = new KMeans(box, size, clusterCount);
        gravity = new Gravity(search.random(), size);
        parents = newAgents();
        children = newAgents();
        sites = new Site[size];
        for (int c = 0; c < clusterCount; c++) {
            clusters.add(new ArrayList<>());
        }
    }

    public List<Site> members() {
        return Arrays.stream(parents).map(Agent::site).toList();
    }

    /** Replaces the population by a new one at rest, drawn until every cluster has two members. */
    public void restart(boolean partition) {
        double draws = Math.min(MOST_DRAWS, MOST_WORK_ON_DRAWS / size / clusters.size() / box.dimension);
        Site[] drawn = sitesOf(children);
        boolean repairable = true;
        do {
            if (partition) {
                box.stratify(drawn, size);
            } else {
                Arrays.stream(drawn).forEach(box::scatter);
            }
            for (Site site : drawn) {
                for (int redraws = 0; !box.settle(site) && repairable; redraws++) {
                    repairable = redraws < MOST_REDRAWS_OF_A_POINT;
                    box.scatter(site);
                }
            }
        } while (--draws > 0 && repairable && kMeans.cluster(drawn) < 2);
        box.evaluate(drawn, size);
        for (int i = 0; i < size; i++) {
            box.scale.observe(drawn[i].point);
            parents[i].site().set(drawn[i]);
            Arrays.fill(parents[i].velocity(), 0);
        }
    }

    public void cluster() {
        int attempts = 1;
        while (kMeans.cluster(sitesOf(parents)) == 0 && attempts < MOST_CLUSTERINGS) {
            attempts++;
        }
        clusters.forEach(List::clear);
        for (int i = 0; i < size; i++) {
            clusters.get(kMeans.clusterOf(i)).add(i);
        }
    }

    /** Makes and evaluates one child of each agent. */
    public void move(double constant, double attractingShare, boolean nudge) {
        for (List<Integer> cluster : clusters) {
            if (cluster.isEmpty()) {
                continue;
            }
            cluster.sort((a, b) -> BEST_FIRST.compare(parents[a], parents[b]));
            gravity.clear();
            cluster.forEach(
                    i -> gravity.add(parents[i].site().at, parents[i].site().cost()));
            gravity.weigh((int) Math.ceil(attractingShare * cluster.size()));
            cluster.forEach(i -> makeChild(parents[i], children[i], constant, nudge));
        }
        box.evaluate(sitesOf(children), size);
    }

    private void makeChild(Agent parent, Agent child, double constant, boolean nudge) {
        search.checkStop();
        double[] velocity = child.velocity();
        System.arraycopy(parent.velocity(), 0, velocity, 0, velocity.length);
        if (!gravity.accelerate(parent.site().at, velocity, constant) && nudge) {
            for (int j = 0; j < velocity.length; j++) {
                velocity[j] += search.random().uniform(-constant, constant);
            }
        }
        child.site().set(parent.site());
        Matrices.addScaled(child.site().at, 1, velocity);
        if (!box.settle(child.site()) && parent.site().point.feasible()) {
            child.site().set(parent.site());
        }
    }

    /** Keeps the better half of each cluster's parents and children, the children first on ties. */
    public void select() {
        for (List<Integer> cluster : clusters) {
            pool.clear();
            unmoved.clear();
            cluster.forEach(i -> pool.add(children[i]));
            for (int i : cluster) {
                boolean moved = !Arrays.equals(parents[i].site().at, children[i].site().at);
                (moved ? pool : unmoved).add(parents[i]);
            }
            pool.sort(BEST_FIRST);
            pool.addAll(unmoved);
            for (int k = 0; k < cluster.size(); k++) {
                parents[cluster.get(k)] = pool.get(k);
                children[cluster.get(k)] = pool.get(cluster.size() + k);
            }
        }
    }

    /** Each site takes the place of the member nearest to it if it is better. The member's velocity stays. */
    public void inject(List<Site> remembered) {
        for (Site site : remembered) {
            search.checkStop();
            Site nearest = parents[0].site();
            double least = Double.POSITIVE_INFINITY;
            for (Agent parent : parents) {
                double squared = box.squaredSpan(site.at, parent.site().at);
                if (squared < least) {
                    least = squared;
                    nearest = parent.site();
                }
            }
            if (site.cost() < nearest.cost()) {
                nearest.set(site);
            }
        }
    }

    private Site[] sitesOf(Agent[] agents) {
        Arrays.setAll(sites, i -> agents[i].site());
        return sites;
    }

    private Agent[] newAgents() {
        Agent[] agents = new Agent[size];
        Arrays.setAll(agents, i -> new Agent(box.newSite(), new double[box.dimension]));
        return agents;
    }
}
