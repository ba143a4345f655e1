package dev.refrain.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.types.StructType;
import scala.PartialFunction;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Takes from a query what archives can answer themselves. What it takes is answered exactly, never checked again. It
 * asks for filters as Spark's own file sources do, because the public form of a filter has no {@code rlike}.
 */
final class QueryBuilder extends FileScanBuilder implements SupportsPushDownAggregates {
    private final ArchiveTable table;
    private final StructType schema;
    private final Settings settings;
    private final LineBreaks ends;
    private final List<String> pushed = new ArrayList<>();
    private final List<Expression> archiveFilters = new ArrayList<>();
    private final List<Expression> memberFilters = new ArrayList<>();
    private final List<Expression> lineFilters = new ArrayList<>();
    private List<LineCondition> conditions = List.of();
    private List<Integer> columns;
    private boolean counts;

    QueryBuilder(ArchiveTable table, Settings settings) {
        super(table.spark(), table.fileIndex(), Columns.FIXED);
        this.table = table;
        this.schema = table.schema();
        this.settings = settings;
        this.ends = settings.lineEnds();
        this.columns = IntStream.range(0, schema.size()).boxed().toList();
    }

    @Override
    public Seq<Expression> pushFilters(Seq<Expression> filters) {
        List<Expression> left = new ArrayList<>();
        for (Expression filter : CollectionConverters.asJava(filters)) {
            if (take(filter)) {
                pushed.add(filter.sql());
            } else {
                left.add(filter);
            }
        }
        return CollectionConverters.asScala(left).toList();
    }

    @Override
    public void pruneColumns(StructType required) {
        if (!counts) {
            columns =
                    Arrays.stream(required.fieldNames()).map(schema::fieldIndex).toList();
        }
    }

    /**
     * Takes counts, of all lines or by columns that a member's lines share. Tasks count, and Spark adds their results up.
     * Where damage is passed over, a count must be of the very rows that a read gives, so it is left to Spark.
     */
    @Override
    public boolean pushAggregation(Aggregation aggregation) {
        if (settings.tolerance(table.spark()).corrupt()) {
            return false;
        }
        List<Integer> result = new ArrayList<>();
        for (var key : aggregation.groupByExpressions()) {
            if (!(key instanceof NamedReference name && Columns.isOfMember(place(name)))) {
                return false;
            }
            result.add(place(name));
        }
        for (AggregateFunc function : aggregation.aggregateExpressions()) {
            if (!countsRows(function)) {
                return false;
            }
            result.add(Columns.COUNT);
        }
        columns = List.copyOf(result);
        counts = true;
        return true;
    }

    @Override
    public Scan build() {
        Query query = new Query(
                schema,
                columns,
                List.copyOf(archiveFilters),
                List.copyOf(memberFilters),
                List.copyOf(lineFilters),
                conditions,
                ends,
                counts);
        return new ArchiveScan(
                table.spark(), table.archives().stream().filter(query::selects).toList(), settings, query, pushed);
    }

    private boolean take(Expression filter) {
        Set<Integer> used = new HashSet<>();
        Expression bound = filter.transformUp(PartialFunction.fromFunction((Expression node) -> {
            if (node instanceof AttributeReference column) {
                int place = schema.fieldIndex(column.name());
                used.add(place);
                return new BoundReference(place, column.dataType(), column.nullable());
            }
            return node;
        }));
        // A user's function may need what only executors have.
        if (!bound.deterministic()
                || bound.exists(node -> node instanceof Unevaluable || node instanceof UserDefinedExpression)) {
            return false;
        }
        if (used.stream().allMatch(Columns::isOfMember)) {
            return (used.contains(Columns.MEMBER) ? memberFilters : archiveFilters).add(bound);
        }
        if (bound instanceof IsNotNull test && test.child() instanceof BoundReference) {
            return true;
        }
        List<LineCondition> more = ends.isSearchable() ? LineCondition.and(conditions, bound) : null;
        if (more == null) {
            return false;
        }
        conditions = more;
        return lineFilters.add(bound);
    }

    private boolean countsRows(AggregateFunc function) {
        return function instanceof CountStar
                || (function instanceof Count count
                        && !count.isDistinct()
                        && count.column() instanceof NamedReference name
                        && !schema.fields()[place(name)].nullable());
    }

    private int place(NamedReference column) {
        return schema.fieldIndex(column.fieldNames()[0]);
    }
}
