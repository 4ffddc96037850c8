package dev.dovetail.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.dovetail.Constraint;
import dev.dovetail.Enclosures;
import dev.dovetail.FitResult;
import dev.dovetail.Interval;
import dev.dovetail.Parameter;
import dev.dovetail.Region;
import dev.dovetail.Result;
import dev.dovetail.Statistics;
import dev.dovetail.Structure;
import dev.dovetail.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer for programs. Fields may be added; none may be removed or change its meaning. */
final class JsonAnswer {
    private final JsonGenerator json;

    private JsonAnswer(JsonGenerator json) {
        this.json = json;
    }

    /** @param fit the fit whose proof the result is, if it is one */
    static void write(Result result, @Nullable FitResult fit, boolean detailed, PrintStream out) {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            new JsonAnswer(json).answer(result, fit, detailed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    private void answer(Result result, @Nullable FitResult fit, boolean detailed) throws IOException {
        json.writeStartObject();
        json.writeStringField("status", result.status().toString());
        json.writeStringField("sense", result.model().isMaximization() ? "maximize" : "minimize");
        json.writeFieldName("lower");
        number(result.lower());
        json.writeFieldName("upper");
        number(result.upper());
        json.writeArrayFieldStart("variables");
        for (Variable variable : result.model().variables()) {
            json.writeString(variable.name());
        }
        json.writeEndArray();
        json.writeFieldName("point");
        double[] point = result.point().orElse(null);
        if (point == null) {
            json.writeNull();
        } else {
            json.writeArray(point, 0, point.length);
        }
        if (result.pointBox().isPresent()) {
            json.writeArrayFieldStart("pointBox");
            for (Interval side : result.pointBox().get()) {
                interval(side);
            }
            json.writeEndArray();
        }
        if (point != null && !result.model().constraints().isEmpty()) {
            names("activeConstraints", result.activeConstraints());
        }
        if (!result.conflict().isEmpty()) {
            names("conflict", result.conflict());
        }
        if (!result.needRanges().isEmpty()) {
            json.writeArrayFieldStart("needRanges");
            for (Variable variable : result.needRanges()) {
                json.writeString(variable.name());
            }
            json.writeEndArray();
        }
        Enclosures enclosures = result.enclosures().orElse(null);
        if (enclosures != null) {
            regions(enclosures);
        }
        if (fit != null) {
            fit(fit);
        }
        Structure structure = result.structure();
        json.writeObjectFieldStart("structure");
        json.writeNumberField("subfunctions", structure.subfunctions().size());
        json.writeNumberField("commonVariables", structure.commonVariables().size());
        json.writeNumberField("largestSubfunction", structure.largestSubfunction());
        json.writeNumberField("widestJoint", structure.widestJoint());
        json.writeNumberField("constraints", result.model().constraints().size());
        json.writeNumberField("integers", result.model().integers().size());
        json.writeEndObject();
        statistics(result.statistics(), enclosures, detailed);
        json.writeEndObject();
    }

    private void names(String field, List<Constraint> constraints) throws IOException {
        json.writeArrayFieldStart(field);
        for (Constraint constraint : constraints) {
            json.writeString(constraint.name());
        }
        json.writeEndArray();
    }

    private void number(double value) throws IOException {
        if (Double.isInfinite(value)) {
            json.writeString(value > 0 ? "inf" : "-inf");
        } else {
            json.writeNumber(value);
        }
    }

    private void interval(Interval interval) throws IOException {
        json.writeStartArray();
        number(interval.lower());
        number(interval.upper());
        json.writeEndArray();
    }

    private void numberOrNull(String field, double value) throws IOException {
        json.writeFieldName(field);
        if (Double.isNaN(value)) {
            json.writeNull();
        } else {
            number(value);
        }
    }

    private void fit(FitResult fit) throws IOException {
        json.writeObjectFieldStart("fit");
        json.writeNumberField("rows", fit.rows());
        json.writeNumberField("degreesOfFreedom", fit.degreesOfFreedom());
        numberOrNull("rSquared", fit.rSquared().orElse(Double.NaN));
        json.writeArrayFieldStart("parameters");
        for (Parameter parameter : fit.parameters()) {
            json.writeStartObject();
            json.writeStringField("name", parameter.name());
            numberOrNull("value", parameter.value());
            numberOrNull("standardError", parameter.standardError().orElse(Double.NaN));
            json.writeFieldName("range");
            interval(parameter.range());
            json.writeBooleanField("rangeChosen", parameter.isRangeChosen());
            if (parameter.interval().isPresent()) {
                json.writeFieldName("interval");
                interval(parameter.interval().get());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void regions(Enclosures enclosures) throws IOException {
        json.writeArrayFieldStart("regions");
        for (Region region : enclosures.regions()) {
            json.writeStartObject();
            json.writeArrayFieldStart("box");
            for (Interval side : region.box()) {
                interval(side);
            }
            json.writeEndArray();
            json.writeBooleanField("unique", region.isUnique());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeBooleanField("regionsWidened", enclosures.areRegionsWidened());
    }

    private void statistics(Statistics statistics, @Nullable Enclosures enclosures, boolean detailed)
            throws IOException {
        json.writeObjectFieldStart("stats");
        json.writeNumberField("seconds", Math.rint(statistics.seconds() * 1e6) / 1e6);
        json.writeNumberField("threads", statistics.threads());
        json.writeNumberField("boxes", statistics.boxes());
        json.writeNumberField("effort", statistics.effort());
        if (enclosures != null) {
            json.writeNumberField("finalBoxes", enclosures.boxCount());
        }
        if (detailed) {
            json.writeNumberField("rounds", statistics.rounds());
            json.writeNumberField("steals", statistics.steals());
            json.writeNumberField("peakLiveBoxes", statistics.peakLiveBoxes());
            json.writeNumberField("peakBytes", statistics.peakBytes());
            counts("discards", statistics.discards());
            json.writeArrayFieldStart("boxesByThread");
            for (long boxes : statistics.boxesByThread()) {
                json.writeNumber(boxes);
            }
            json.writeEndArray();
            json.writeObjectFieldStart("histograms");
            for (Map.Entry<String, Map<Integer, Long>> histogram :
                    statistics.histograms().entrySet()) {
                counts(histogram.getKey(), histogram.getValue());
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void counts(String field, Map<?, Long> counts) throws IOException {
        json.writeObjectFieldStart(field);
        for (Map.Entry<?, Long> count : counts.entrySet()) {
            json.writeNumberField(count.getKey().toString(), count.getValue());
        }
        json.writeEndObject();
    }
}
