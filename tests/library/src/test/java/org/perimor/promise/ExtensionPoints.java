package org.perimor.promise;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The extension points with their schemas, and the commands, that the bundles declare to Eclipse. */
final class ExtensionPoints {
    final Contract contract = new Contract();

    ExtensionPoints() throws Exception {
        for (Path bundle : Release.list(Release.CHECKOUT.resolve("bundles"))) {
            if (!Files.exists(bundle.resolve("plugin.xml"))) {
                continue;
            }
            Element plugin = parse(bundle.resolve("plugin.xml"));
            for (Element point : below(plugin, "extension-point", "id")) {
                String name = Files.readString(bundle.resolve("META-INF/MANIFEST.MF"))
                        .replaceFirst("(?s).*Bundle-SymbolicName: ([\\w.]+).*", "$1");
                addPoint(name + "." + point.getAttribute("id"), parse(bundle.resolve(point.getAttribute("schema"))));
            }
            for (Element command : below(plugin, "command", "id")) {
                if (!command.hasAttribute("commandId")) {
                    addCommand(command);
                }
            }
        }
    }

    private void addPoint(String point, Element schema) {
        contract.offer(point, "is an extension point");
        for (Element element : below(schema, "element", "name")) {
            String subject = point + "/" + element.getAttribute("name");
            contract.offer(subject, Contract.OPEN);
            below(element, "element", "ref")
                    .forEach(child -> contract.offer(subject, "holds " + child.getAttribute("ref")));
            for (Element attribute : below(element, "attribute", "name")) {
                contract.offer(subject, "takes " + attribute.getAttribute("name"));
                if (attribute.getAttribute("use").equals("required")) {
                    contract.demand(subject, attribute.getAttribute("name"));
                }
            }
        }
    }

    private void addCommand(Element command) {
        String id = command.getAttribute("id");
        contract.offer(id, "is a command");
        below(command, "commandParameter", "id")
                .forEach(parameter -> contract.offer(id, "takes " + parameter.getAttribute("id")));
    }

    private static Element parse(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
    }

    private static List<Element> below(Element parent, String tag, String attribute) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .filter(element -> element.hasAttribute(attribute))
                .toList();
    }
}
