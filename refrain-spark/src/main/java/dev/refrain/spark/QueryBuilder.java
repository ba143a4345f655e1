package dev.refrain.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Takes from a query what archives can answer themselves. What it takes is answered exactly, never checked again. */
final class QueryBuilder
        implements SupportsPushDownRequiredColumns, SupportsPushDownV2Filters, SupportsPushDownAggregates {
    /** Keeps the automaton for the conditions small; any beyond are left to Spark. */
    private static final int MAX_CONDITIONS = 16;

    private final List<String> paths;
    private final CaseInsensitiveStringMap options;
    private final List<Predicate> pushed = new ArrayList<>();
    private final List<LineCondition> conditions = new ArrayList<>();
    private final List<NameFilter> filters = new ArrayList<>();
    private List<Column> columns = Column.ALL;
    private boolean counts;

    QueryBuilder(List<String> paths, CaseInsensitiveStringMap options) {
        this.paths = paths;
        this.options = options;
    }

    @Override
    public Predicate[] pushPredicates(Predicate[] predicates) {
        List<Predicate> left = new ArrayList<>();
        for (Predicate predicate : predicates) {
            (take(predicate) ? pushed : left).add(predicate);
        }
        return left.toArray(new Predicate[0]);
    }

    @Override
    public Predicate[] pushedPredicates() {
        return pushed.toArray(new Predicate[0]);
    }

    @Override
    public void pruneColumns(StructType required) {
        if (!counts) {
            List<String> names = List.of(required.fieldNames());
            columns = Column.ALL.stream()
                    .filter(column -> names.contains(column.title()))
                    .toList();
        }
    }

    /** Takes counts, of all lines or by archive and member. Tasks count, and Spark adds their results up. */
    @Override
    public boolean pushAggregation(Aggregation aggregation) {
        List<Column> result = new ArrayList<>();
        for (Expression key : aggregation.groupByExpressions()) {
            Column column = Column.of(key);
            if (column == null || !column.isName()) {
                return false;
            }
            result.add(column);
        }
        for (AggregateFunc function : aggregation.aggregateExpressions()) {
            if (!countsRows(function)) {
                return false;
            }
            result.add(Column.COUNT);
        }
        columns = result;
        counts = true;
        return true;
    }

    @Override
    public Scan build() {
        Query query = new Query(List.copyOf(columns), List.copyOf(conditions), List.copyOf(filters), counts);
        return new ArchiveScan(paths, options, query, List.copyOf(pushed));
    }

    private boolean take(Predicate predicate) {
        if (predicate.name().equals("IS_NOT_NULL")) {
            return Column.of(predicate.children()[0]) != null;
        }
        LineCondition condition = LineCondition.of(predicate);
        if (condition != null) {
            return conditions.size() < MAX_CONDITIONS && conditions.add(condition);
        }
        NameFilter filter = NameFilter.of(predicate);
        return filter != null && filters.add(filter);
    }

    private static boolean countsRows(AggregateFunc function) {
        return function instanceof CountStar
                || (function instanceof Count count && !count.isDistinct() && Column.of(count.column()) != null);
    }
}
