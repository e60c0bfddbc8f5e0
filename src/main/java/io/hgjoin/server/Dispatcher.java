package io.hgjoin.server;

import com.google.common.reflect.AbstractInvocationHandler;
import com.google.common.reflect.Reflection;
import java.lang.reflect.Method;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.remote.Service;
import org.jspecify.annotations.Nullable;

/** Stands before each of the two dozen calls of Avatica's service, and does what they all need. */
final class Dispatcher extends AbstractInvocationHandler {
  private final ServerMeta meta;
  private final Service service;

  private Dispatcher(ServerMeta meta) {
    this.meta = meta;
    service = new LocalService(meta);
  }

  static Service over(ServerMeta meta) {
    return Reflection.newProxy(Service.class, new Dispatcher(meta));
  }

  @Override
  protected @Nullable Object handleInvocation(
      Object proxy, Method method, @Nullable Object[] arguments) {
    Object request = arguments[0];
    if (request instanceof Service.ExecuteBatchRequest
        || request instanceof Service.PrepareAndExecuteBatchRequest) {
      throw new Refusal("The graph is read-only, so there are no batches.", Refusal.READ_ONLY);
    }
    if (request instanceof Service.SyncResultsRequest) {
      throw new Refusal("A result cannot be resumed. Run the statement again.", Refusal.NO_RESULT);
    }
    try {
      Object response = method.invoke(service, arguments);
      if (response instanceof Service.ResultSetResponse metadata) {
        // It is sent whole, and Avatica would keep its statement until the client closed it.
        meta.release(metadata.statementId);
      }
      return response;
    } catch (ReflectiveOperationException e) {
      throw Refusal.of(e);
    }
  }
}
