package org.perimor.rcp.internal;

import java.util.Map;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.ui.Policy;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Has Install New Software offer plain bundles too, so that an extension needs no feature and no update site. */
final class InstallPolicy {
    /** This is above the rank of the IDE's policy, which shows features alone. */
    private static final int RANKING = 1000;

    private InstallPolicy() {}

    static void register() {
        var policy = new Policy();
        var units = QueryUtil.createCompoundQuery(
                QueryUtil.createIUGroupQuery(),
                QueryUtil.createMatchQuery("providedCapabilities.exists(c | c.namespace == 'osgi.bundle')"),
                false);
        policy.setVisibleAvailableIUQuery(units);
        policy.setGroupByCategory(false);
        policy.setRestartPolicy(Policy.RESTART_POLICY_PROMPT);
        policy.setRepositoryPreferencePageId("org.eclipse.equinox.internal.p2.ui.sdk.SitesPreferencePage");
        FrameworkUtil.getBundle(InstallPolicy.class)
                .getBundleContext()
                .registerService(
                        Policy.class, policy, FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, RANKING)));
    }
}
