package org.perimor.tests.install;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The update site of a release, made again from its p2 metadata, which is all that an update depends on. Its own
 * bundles would be 120 MB, so each is an empty jar of that name and version.
 */
record ReleasedSite(Path repository, Path sample) {
    private static final Pattern ARTIFACT =
            Pattern.compile("<artifact classifier='([^']+)' id='([^']+)' version='([^']+)'/>");

    private static final String ARTIFACTS = """
            <?xml version='1.0' encoding='UTF-8'?>
            <?artifactRepository version='1.1.0'?>
            <repository name='Release' type='org.eclipse.equinox.p2.artifact.repository.simpleRepository' version='1'>
              <mappings size='2'>
                <rule filter='(classifier=osgi.bundle)' output='${repoUrl}/${id}_${version}.jar'/>
                <rule filter='(classifier=org.eclipse.update.feature)' output='${repoUrl}/${id}_${version}.jar'/>
              </mappings>
              <artifacts size='%d'>%s</artifacts>
            </repository>
            """;

    /** Unpacks a release into a new folder. What is not Perimor's own comes whole from the current site. */
    static ReleasedSite of(String release, Path currentSite, Path folder) throws IOException {
        Path site = Files.createDirectory(folder.resolve("release-" + release));
        Path sample = folder.resolve("org.example.perimor.jar");
        try (FileSystem kept = FileSystems.newFileSystem(Built.path("tests/releases/" + release + "/site.zip"))) {
            Files.copy(kept.getPath("content.xml"), site.resolve("content.xml"));
            Files.copy(kept.getPath("org.example.perimor.jar"), sample);
        }
        List<MatchResult> artifacts = ARTIFACT.matcher(Files.readString(site.resolve("content.xml")))
                .results()
                .toList();
        for (MatchResult artifact : artifacts) {
            String name = artifact.group(2) + "_" + artifact.group(3) + ".jar";
            if (name.startsWith("org.perimor.")) {
                writeEmpty(site.resolve(name), artifact.group(2), artifact.group(3));
            } else {
                Files.copy(Built.find(currentSite, name), site.resolve(name));
            }
        }
        Files.writeString(
                site.resolve("artifacts.xml"),
                ARTIFACTS.formatted(
                        artifacts.size(),
                        artifacts.stream().map(MatchResult::group).collect(Collectors.joining())));
        return new ReleasedSite(site, sample);
    }

    private static void writeEmpty(Path jar, String id, String version) throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", id);
        manifest.getMainAttributes().putValue("Bundle-Version", version);
        try (OutputStream out = Files.newOutputStream(jar)) {
            new JarOutputStream(out, manifest).close();
        }
    }
}
