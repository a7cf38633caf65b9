package org.perimor.report.plot;

import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Writes text and elements so that XML and HTML read them alike. */
public final class Markup {
    private Markup() {}

    /** Returns text that stays text, in an element or an attribute. What XML cannot hold becomes U+FFFD. */
    public static String escaped(String text) {
        var escaped = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (point) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                default -> escaped.appendCodePoint(isLegal(point) ? point : 0xfffd);
            }
        });
        return escaped.toString();
    }

    private static boolean isLegal(int point) {
        return point == '\n'
                || point == '\t'
                || (point >= ' ' && point < 0xd800)
                || (point >= 0xe000 && point < 0xfffe)
                || point > 0xffff;
    }

    /** Returns an element of a drawing without white space, which would double its length. */
    static String of(Node element) {
        var text = new StringBuilder();
        append(element, text);
        return text.toString();
    }

    private static void append(Node node, StringBuilder text) {
        if (node.getNodeType() == Node.TEXT_NODE) {
            text.append(escaped(node.getNodeValue()));
        } else if (node.getNodeType() == Node.ELEMENT_NODE) {
            text.append('<').append(node.getNodeName());
            NamedNodeMap attributes = node.getAttributes();
            for (int at = 0; at < attributes.getLength(); at++) {
                Node attribute = attributes.item(at);
                text.append(" " + attribute.getNodeName() + "=\"" + escaped(attribute.getNodeValue()) + "\"");
            }
            text.append(node.hasChildNodes() ? ">" : "/>");
            for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
                append(child, text);
            }
            text.append(node.hasChildNodes() ? "</" + node.getNodeName() + ">" : "");
        }
    }
}
