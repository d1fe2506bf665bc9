package lowtension;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** The procedures. The service solves; what is written is written here, in the caller's transaction. */
public class Procedures {
    private static final String WRITE_RESULT = resource("write_result.cypher");
    private static final String FOR_GRAPH = "?graph=true";
    private static final String EXPLAINED = FOR_GRAPH + "&explain=true";

    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard guard;

    public record MemberRow(
            Node person,
            String role,
            double tension,
            double innerTension,
            double crossTension,
            List<Double> conformed,
            List<String> covers,
            double groupTension,
            long rank,
            List<String> topics,
            List<Map<String, Object>> evidence,
            List<Map<String, Object>> wanted,
            List<String> warnings,
            Map<String, Object> properties,
            List<Map<String, Object>> introductions,
            List<Map<String, Object>> leftOut,
            List<String> uncovered,
            Map<String, Object> unknown,
            List<String> doubts,
            Map<String, Object> seniority,
            List<Map<String, Object>> reserves) {}

    public record CommunityRow(Node community, double tension, long size, long rank, List<String> warnings) {}

    public record TopicRow(String topic, long papers, long holders, long minPapers, List<String> leading) {}

    public record ReplacementRow(
            List<Map<String, Object>> comes,
            List<Map<String, Object>> goes,
            long size,
            long introductions,
            double tension,
            double change) {}

    public record ExpertRow(
            String id,
            String name,
            double score,
            Long rank,
            long among,
            long papers,
            Long latestYear,
            List<String> titles,
            List<String> dois,
            Map<String, Object> properties,
            Long led,
            String strength) {}

    @Procedure(name = "lowtension.convene.stream", mode = Mode.READ)
    @Description("A few people to invite, who are nearly the best on each topic.")
    public Stream<MemberRow> streamConvened(
            @Name("topics") List<Object> topics,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return members(ask("/convene" + EXPLAINED, "topics", topics, options));
    }

    @Procedure(name = "lowtension.convene.write", mode = Mode.WRITE)
    @Description("Finds a few people to invite, who are nearly the best on each topic, and stores them.")
    public Stream<CommunityRow> writeConvened(
            @Name("topics") List<Object> topics,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return write(ask("/convene" + FOR_GRAPH, "topics", topics, options));
    }

    @Procedure(name = "lowtension.community.stream", mode = Mode.READ)
    @Description("The members of a connected, low-tension group that holds every seed.")
    public Stream<MemberRow> streamCommunity(
            @Name("seeds") List<Object> seeds,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return members(ask("/community" + EXPLAINED, "seeds", seeds, options));
    }

    @Procedure(name = "lowtension.community.write", mode = Mode.WRITE)
    @Description("Finds a connected, low-tension group that holds every seed, and stores it.")
    public Stream<CommunityRow> writeCommunity(
            @Name("seeds") List<Object> seeds,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return write(ask("/community" + FOR_GRAPH, "seeds", seeds, options));
    }

    @Procedure(name = "lowtension.team.stream", mode = Mode.READ)
    @Description("The members of a connected, low-tension group that covers every skill.")
    public Stream<MemberRow> streamTeam(
            @Name("skills") List<Object> skills,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return members(ask("/team" + EXPLAINED, "skills", skills, options));
    }

    @Procedure(name = "lowtension.team.write", mode = Mode.WRITE)
    @Description("Finds a connected, low-tension group that covers every skill, and stores it.")
    public Stream<CommunityRow> writeTeam(
            @Name("skills") List<Object> skills,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return write(ask("/team" + FOR_GRAPH, "skills", skills, options));
    }

    @Procedure(name = "lowtension.score", mode = Mode.READ)
    @Description("The tension of exactly these people, member by member.")
    public Stream<MemberRow> score(
            @Name("people") List<Object> people,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return members(ask("/score" + EXPLAINED, "people", people, options));
    }

    @Procedure(name = "lowtension.topics", mode = Mode.READ)
    @Description("The frequent phrases of a network's papers, or those of them that have the text in them.")
    public Stream<TopicRow> topics(
            @Name(value = "text", defaultValue = "") String text,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return lookUp("topics", text, options)
                .map(row -> new TopicRow(
                        field(row, "topic"),
                        count(row, "papers"),
                        count(row, "holders"),
                        count(row, "minPapers"),
                        field(row, "leading")));
    }

    @Procedure(name = "lowtension.replacements", mode = Mode.READ)
    @Description("Who could take the place of one member of a stored result, and what that does to the tension.")
    public Stream<ReplacementRow> replacements(
            @Name("name") String name,
            @Name("person") Object person,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        Map<String, Object> body = new HashMap<>(Question.body("people", Collections.singletonList(person), options));
        body.put("name", name);
        List<Map<String, Object>> rows = field(Service.ask("/replacements", body, guard), "replacements");
        return rows.stream()
                .map(row -> new ReplacementRow(
                        field(row, "comes"),
                        field(row, "goes"),
                        count(row, "size"),
                        count(row, "introductions"),
                        field(row, "tension"),
                        field(row, "change")));
    }

    @Procedure(name = "lowtension.experts", mode = Mode.READ)
    @Description("The people whose papers are most relevant to a text, the best first.")
    public Stream<ExpertRow> experts(
            @Name(value = "text", defaultValue = "") String text,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        return lookUp("experts", text, options)
                .map(row -> new ExpertRow(
                        field(row, "id"),
                        field(row, "name"),
                        Procedures.<Number>field(row, "score").doubleValue(),
                        field(row, "rank"),
                        count(row, "among"),
                        count(row, "papers"),
                        field(row, "latestYear"),
                        field(row, "titles"),
                        field(row, "dois"),
                        field(row, "properties"),
                        field(row, "led"),
                        field(row, "strength")));
    }

    public record ReviewerRow(
            String proposal,
            String title,
            String id,
            String name,
            double score,
            boolean lead,
            Map<String, Object> evidence,
            List<String> doubts,
            List<Map<String, Object>> reserves,
            List<Map<String, Object>> leftOut,
            boolean fits,
            List<String> notFound,
            boolean proven,
            List<String> warnings) {}

    @Procedure(name = "lowtension.assign.stream", mode = Mode.READ)
    @Description("Reviewers for proposals, with a row for each reviewer of each. Stores nothing.")
    public Stream<ReviewerRow> assign(
            @Name("proposals") List<Object> proposals,
            @Name(value = "options", defaultValue = "{}") Map<String, Object> options) {
        Map<String, Object> answer = Service.ask("/assign", Question.body("proposals", proposals, options), guard);
        List<ReviewerRow> rows = new ArrayList<>();
        for (Map<String, Object> proposal : Procedures.<List<Map<String, Object>>>field(answer, "proposals")) {
            for (Map<String, Object> reviewer : Procedures.<List<Map<String, Object>>>field(proposal, "reviewers")) {
                rows.add(new ReviewerRow(
                        field(proposal, "id"),
                        field(proposal, "title"),
                        field(reviewer, "id"),
                        field(reviewer, "name"),
                        Procedures.<Number>field(reviewer, "score").doubleValue(),
                        field(reviewer, "lead"),
                        field(reviewer, "evidence"),
                        field(reviewer, "doubts"),
                        field(proposal, "reserves"),
                        field(proposal, "leftOut"),
                        field(proposal, "fits"),
                        field(proposal, "notFound"),
                        field(answer, "proven"),
                        field(answer, "warnings")));
            }
        }
        return rows.stream();
    }

    private Stream<Map<String, Object>> lookUp(String what, String text, Map<String, Object> options) {
        List<Object> words = text == null ? List.of() : List.of(text);
        Map<String, Object> answer = Service.ask("/" + what, Question.body("words", words, options), guard);
        return Procedures.<List<Map<String, Object>>>field(answer, what).stream();
    }

    private Map<String, Object> ask(
            String route, String subject, List<Object> values, Map<String, Object> options) {
        Map<String, Object> body = Question.body(subject, values, options);
        return field(Service.ask(route, body, guard), "graph");
    }

    private Stream<MemberRow> members(Map<String, Object> graph) {
        List<MemberRow> rows = new ArrayList<>();
        long rank = 0;
        for (Map<String, Object> result : Procedures.<List<Map<String, Object>>>field(graph, "results")) {
            rank++;
            double groupTension = field(field(result, "properties"), "tension");
            for (Map<String, Object> member : Procedures.<List<Map<String, Object>>>field(result, "members")) {
                Map<String, Object> values = field(member, "properties");
                rows.add(new MemberRow(
                        person(member, field(graph, "idProperty")),
                        field(values, "role"),
                        field(values, "tension"),
                        field(values, "innerTension"),
                        field(values, "crossTension"),
                        field(values, "conformed"),
                        field(values, "covers"),
                        groupTension,
                        rank,
                        field(member, "topics"),
                        field(member, "evidence"),
                        field(result, "wanted"),
                        field(graph, "warnings"),
                        field(member, "personProperties"),
                        field(member, "introductions"),
                        field(result, "leftOut"),
                        field(result, "uncovered"),
                        field(result, "unknown"),
                        field(member, "doubts"),
                        field(member, "seniority"),
                        field(result, "reserves")));
            }
        }
        return rows.stream();
    }

    private Node person(Map<String, Object> member, String idProperty) {
        try {
            Node node = transaction.getNodeByElementId(field(member, "node"));
            if (node.getProperty(idProperty).toString().equals(member.get("id"))) {
                return node;
            }
        } catch (NotFoundException | IllegalArgumentException gone) {
            // Reported below, like a node that has changed.
        }
        throw new Refusal("The member '" + member.get("id") + "' is not in this transaction's graph. "
                + "Commit your changes first, and check that the service reads this database.");
    }

    private Stream<CommunityRow> write(Map<String, Object> graph) {
        members(graph); // refuses before anything is written, if a member is gone
        List<CommunityRow> rows = new ArrayList<>();
        try (Result written = transaction.execute(WRITE_RESULT, graph)) {
            while (written.hasNext()) {
                Map<String, Object> row = written.next();
                if (!Boolean.TRUE.equals(row.get("whole"))) {
                    throw new Refusal("A Community of that name is not this lowtension's. Choose another name.");
                }
                Node community = field(row, "community");
                double tension = (Double) community.getProperty("tension");
                long size = (Long) community.getProperty("size");
                rows.add(new CommunityRow(community, tension, size, rows.size() + 1, field(graph, "warnings")));
            }
        }
        return rows.stream();
    }

    @SuppressWarnings("unchecked")
    private static <T> T field(Map<String, Object> map, String key) {
        return (T) map.get(key);
    }

    private static long count(Map<String, Object> map, String key) {
        return Procedures.<Number>field(map, key).longValue();
    }

    private static String resource(String name) {
        try (InputStream stream = Procedures.class.getResourceAsStream(name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
