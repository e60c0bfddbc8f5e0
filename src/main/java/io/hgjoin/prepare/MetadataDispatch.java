package io.hgjoin.prepare;

import com.google.common.base.Throwables;
import io.hgjoin.rel.CostPlugin;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.CyclicMetadataException;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.DelegatingMetadataRel;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.NullSentinel;
import org.apache.calcite.rel.metadata.RelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.jspecify.annotations.Nullable;

/**
 * Answers metadata queries from {@link CostPlugin} and Calcite's default handlers, by reflection.
 * Calcite compiles a dispatcher for each kind of query, which takes longer than all else that a
 * first statement does; and our planner asks few. Its own reflective provider will not do, as it
 * keeps no answers and takes the first handler rather than the closest. Threads may share it.
 */
final class MetadataDispatch implements CostPlugin.Supply, MetadataHandlerProvider {
  static final MetadataDispatch INSTANCE = new MetadataDispatch();

  private final List<RelMetadataProvider> providers =
      List.of(CostPlugin.PROVIDER, DefaultRelMetadataProvider.INSTANCE);
  private final Map<Method, Question> questions = new ConcurrentHashMap<>();

  /** Implements all built-in handlers, since each class of proxy takes time to make. */
  private final Object builtIn;

  private MetadataDispatch() {
    List<Class<?>> handlers = new ArrayList<>();
    for (Class<?> kind : BuiltInMetadata.class.getClasses()) {
      for (Class<?> member : kind.getDeclaredClasses()) {
        if (member.isInterface() && MetadataHandler.class.isAssignableFrom(member)) {
          handlers.add(member);
        }
      }
    }
    builtIn = proxy(handlers.toArray(Class<?>[]::new));
  }

  @Override
  public RelMetadataQuery get() {
    return new RelMetadataQuery(this);
  }

  @Override
  public <H extends MetadataHandler<?>> H handler(Class<H> type) {
    return type.cast(type.isInstance(builtIn) ? builtIn : proxy(type));
  }

  private Object proxy(Class<?>... types) {
    return Proxy.newProxyInstance(
        types[0].getClassLoader(),
        types,
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.invoke(this, arguments)
                : questions.computeIfAbsent(method, Question::new).ask(arguments));
  }

  /** A handler's method for one class of operators. */
  private record Answer(Class<?> operators, Object handler, Method method) {}

  /** One method of a handler's interface. Its arguments start with the operator and the query. */
  private final class Question {
    private final Method method;
    private final List<Answer> answers = new ArrayList<>();
    private final Map<Class<?>, Answer> closest = new ConcurrentHashMap<>();

    @SuppressWarnings("unchecked") // The proxies implement only handlers.
    Question(Method method) {
      this.method = method;
      var type = (Class<? extends MetadataHandler<?>>) method.getDeclaringClass();
      for (RelMetadataProvider provider : providers) {
        for (MetadataHandler<?> handler : provider.handlers(type)) {
          for (Method candidate : handler.getClass().getMethods()) {
            if (isAnsweredBy(candidate)) {
              answers.add(new Answer(candidate.getParameterTypes()[0], handler, candidate));
            }
          }
        }
      }
    }

    private boolean isAnsweredBy(Method candidate) {
      Class<?>[] asked = method.getParameterTypes();
      Class<?>[] taken = candidate.getParameterTypes();
      return candidate.getName().equals(method.getName())
          && taken.length == asked.length
          && RelNode.class.isAssignableFrom(taken[0])
          && Arrays.equals(asked, 1, asked.length, taken, 1, taken.length);
    }

    /** Keeps the answer in the query, where Calcite clears it when the plan changes. */
    @Nullable Object ask(Object[] arguments) throws IllegalAccessException {
      RelNode rel = (RelNode) arguments[0];
      while (rel instanceof DelegatingMetadataRel delegating) {
        rel = delegating.getMetadataDelegateRel();
      }
      arguments[0] = rel;
      RelMetadataQuery query = (RelMetadataQuery) arguments[1];
      Object key = key(arguments);
      Object known = query.map.get(rel, key);
      if (known == NullSentinel.ACTIVE) {
        throw new CyclicMetadataException();
      } else if (known != null) {
        return known == NullSentinel.INSTANCE ? null : known;
      }
      Answer answer = closest.computeIfAbsent(rel.getClass(), this::closestTo);
      query.map.put(rel, key, NullSentinel.ACTIVE);
      try {
        Object value = answer.method().invoke(answer.handler(), arguments);
        query.map.put(rel, key, NullSentinel.mask(value));
        return value;
      } catch (InvocationTargetException e) {
        query.clearCache(rel);
        Throwables.throwIfUnchecked(e.getTargetException());
        throw new IllegalStateException(e);
      }
    }

    private Object key(Object[] arguments) {
      if (arguments.length == 2) {
        return this;
      }
      Object[] parts = Arrays.copyOfRange(arguments, 1, arguments.length);
      parts[0] = this;
      return Arrays.asList(parts);
    }

    /** Of two for one class, the earlier provider's counts. */
    private Answer closestTo(Class<?> operator) {
      Answer best = null;
      for (Answer answer : answers) {
        if (answer.operators().isAssignableFrom(operator)
            && (best == null || isCloser(answer.operators(), best.operators()))) {
          best = answer;
        }
      }
      if (best == null) {
        throw new IllegalArgumentException("no handler of " + method + " for " + operator);
      }
      return best;
    }

    /** Between unrelated classes, the name decides. */
    private static boolean isCloser(Class<?> type, Class<?> other) {
      return !type.isAssignableFrom(other)
          && (other.isAssignableFrom(type) || type.getName().compareTo(other.getName()) < 0);
    }
  }
}
